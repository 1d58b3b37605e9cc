# The targets that work on the program as a whole. The top Makefile includes this file.

PREFIX ?= /usr/local
FUZZ_SECONDS ?= 60
FUZZ_SEED ?= 1
unexport PREFIX DESTDIR FUZZ_SECONDS FUZZ_SEED
package_values = $(foreach name,$1,$(call subdiff_quote,$(call subdiff_text,$(name))))

.PHONY: install dist fuzz package-help

install:
	@pipeline/install.sh $(call package_values,PREFIX DESTDIR)

dist:
	@pipeline/dist.sh

fuzz:
	@pipeline/fuzz.sh $(call package_values,FUZZ_SECONDS FUZZ_SEED)

help: package-help
package-help: subdiff-help
	@printf '%s\n' \
	  'make install         Install the program under PREFIX (/usr/local), staged in DESTDIR if set' \
	  'make dist            Write a tarball that needs only a Java runtime' \
	  'make fuzz            Feed damaged input to the readers for FUZZ_SECONDS (60), from FUZZ_SEED (1)'
