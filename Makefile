# Builds subdiff and runs cases. `make help` lists the targets.

MAVEN ?= mvn
export MAVEN
GOALS := $(or $(MAKECMDGOALS),all)
SUBDIFF_OTHER_GOALS := distclean build test paper install dist bench fuzz

.DEFAULT_GOAL := all
.PHONY: build test paper help distclean outdated

# Without CASE, `make clean` cleans every case.
ifneq ($(filter-out clean distclean,$(GOALS)),)
CASE ?= data/default.toml
endif

# The rules for a case ask the program what is stale, so it must be built before they are read.
# A build ends by writing BUILT, an empty makefile; make remakes it first, and then starts over.
BUILT := pipeline/target/built.mk
ifneq ($(filter-out help distclean,$(GOALS)),)
ifeq ($(MAKE_RESTARTS),)
OUTDATED := $(shell pipeline/build.sh --check)
endif
endif

ifneq ($(OUTDATED),)
-include $(BUILT)
$(BUILT): outdated
	@pipeline/build.sh
# Reached only if the build failed.
.PHONY: $(GOALS)
$(GOALS):
	@exit 1
else
include pipeline/subdiff.mk
include pipeline/package.mk
include bench/bench.mk

build:
	@:

test:
	@pipeline/test.sh

paper:
	@$(subdiff_program) paper $(subdiff_results) $(subdiff_threads)

distclean:
	rm -rf stages/target pipeline/target

help:
	@printf '%s\n' \
	  'make paper           Reproduce the six tables of the paper' \
	  'make build           Only build the program' \
	  'make test            Run the tests that need only a JDK, Maven and make' \
	  'make distclean       Remove the built program'
endif
