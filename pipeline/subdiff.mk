# The rules that bring a case's results up to date. In your own Makefile:
#
#   CASE = well.toml
#   include /path/to/subdiff.mk
#
# docs/commands.md describes the targets and the variables.

RESULTS ?= results
SUBDIFF_STAGES := mesh fit assemble solve analyze report
# Goals for which the case is not looked at. Add your own before the include.
SUBDIFF_OTHER_GOALS += help clean status

subdiff_here := $(dir $(lastword $(MAKEFILE_LIST)))
subdiff_bin := $(subdiff_here)$(if $(wildcard $(subdiff_here)subdiff.jar),../..,..)/bin/subdiff
SUBDIFF ?= $(or $(wildcard $(subdiff_bin)),subdiff)

# Values from the command line are text: neither make nor the shell may expand them.
unexport CASE RESULTS SET THREADS SUBDIFF CLUSTER JOBS SBATCH_FLAGS
subdiff_text = $(if $(filter command environment,$(origin $1)),$(value $1),$($1))
subdiff_quote = '$(subst ','\'',$1)'
# As subdiff_text, for a path, which may start with ~/.
subdiff_path = $(subst <start>,,$(subst <start>~/,$(HOME)/,<start>$(call subdiff_text,$1)))
subdiff_empty :=
subdiff_space := $(subdiff_empty) $(subdiff_empty)

# A word of SET that starts with a key begins an override; any other goes on with the last one.
subdiff_keys := title=% $(addsuffix .%,parameters mesh equation region boundary series time \
  output analysis derivative point fit report)
subdiff_marked = $(foreach word,$(call subdiff_text,SET),$(if \
  $(filter $(subdiff_keys),$(word)),<key>)$(word))
subdiff_set = $(if $(subdiff_marked),--set $(subst <key>,,$(subst \
  $(subdiff_space)<key>,' --set ',$(call subdiff_quote,$(subdiff_marked)))))

subdiff_program = $(call subdiff_quote,$(call subdiff_path,SUBDIFF))
subdiff_results = --results=$(call subdiff_quote,$(call subdiff_path,RESULTS))
subdiff_threads = $(if $(call subdiff_text,THREADS),--threads=$(call \
  subdiff_quote,$(call subdiff_text,THREADS)))
subdiff_case = $(or $(call subdiff_path,CASE),$(error Name a case file, as in: make CASE=well.toml))
# $(call subdiff_command,COMMAND AND OPTIONS) is the shell command that applies it to the case.
subdiff_command = $(subdiff_program) $1 $(subdiff_results) $(subdiff_set) -- \
  $(call subdiff_quote,$(subdiff_case))

# $(call subdiff_stage,STAGE) is the command that carries out the stage where CLUSTER says.
subdiff_stage = $(if $(filter solve-slurm,$1-$(subdiff_cluster)),$(subdiff_slurm),$1)$(if \
  $(filter-out $(MAKECMDGOALS),$(filter fit,$1)), --if-any)
subdiff_slurm = slurm --jobs=$(call subdiff_quote,$(call subdiff_text,JOBS)) \
  --sbatch-flags=$(call subdiff_quote,$(call subdiff_text,SBATCH_FLAGS))
subdiff_cluster = $(strip $(call subdiff_text,CLUSTER))
# Some sites keep their own name in an environment variable CLUSTER.
ifneq ($(filter-out environment,$(origin CLUSTER)),)
ifneq ($(filter-out local slurm,$(subdiff_cluster))$(word 2,$(subdiff_cluster)),)
$(error CLUSTER is '$(subdiff_cluster)', but must be slurm or local)
endif
endif

.PHONY: all $(SUBDIFF_STAGES) status clean help subdiff-force
.PHONY: $(addprefix subdiff-,all status clean help)
# These have no recipes, so that your Makefile can add its own.
all: subdiff-all
status: subdiff-status
clean: subdiff-clean
help: subdiff-help

subdiff-status:
	@$(call subdiff_command,status)

subdiff-clean:
	@$(subdiff_program) clean $(subdiff_results) \
	  $(if $(call subdiff_path,CASE),-- $(call subdiff_quote,$(subdiff_case)))

subdiff-help:
	@printf '%s\n' \
	  'make [CASE=a.toml]   Bring RESULTS/a up to date; print the table and the path of the report' \
	  'make mesh            Only generate or import the mesh' \
	  'make fit             ... and fit parameters to the measured curves of [fit]' \
  'make assemble        ... and assemble the matrices and loads' \
	  'make solve           ... and step each run through time' \
	  'make analyze         ... and measure errors and rates' \
	  'make report          ... and write the page' \
	  'make status          Say which stages would run, and why' \
	  'make clean           Remove the results, and no other file' \
	  '  RESULTS=DIR        The folder that holds a folder for each case (results)' \
	  '  SET="KEY=VALUE"    Override values of the case, as in SET="time.end=2 mesh.refine=1"' \
	  '  THREADS=N          Use N threads (all cores)' \
	  '  CLUSTER=slurm      Solve as a Slurm job array of JOBS=N shards (local)' \
	  '  SBATCH_FLAGS="..." Further options for sbatch, as in SBATCH_FLAGS="--time=30 -c 4"'

subdiff_goals := $(filter-out $(SUBDIFF_OTHER_GOALS),$(or $(MAKECMDGOALS),all))
ifneq ($(subdiff_goals),)

# Make compares times, and we follow content, so the program says which stages are stale.
# Where make itself is about to change the inputs or the results, each stage decides on its turn.
ifneq ($(SUBDIFF_INPUTS)$(filter clean,$(MAKECMDGOALS)),)
subdiff_stale := $(SUBDIFF_STAGES)
else
subdiff_last := $(if $(filter-out $(SUBDIFF_STAGES),$(subdiff_goals)),report,$(lastword \
  $(filter $(subdiff_goals),$(SUBDIFF_STAGES))))
subdiff_stale := $(shell $(call subdiff_command,prepare --until=$(subdiff_last)) || echo failed)
ifneq ($(filter failed,$(subdiff_stale)),)
$(error Nothing was changed, for the reason given above)
endif
endif

subdiff_folder := $(call subdiff_path,RESULTS)/$(basename $(notdir $(subdiff_case)))
subdiff_specials := $$ \# % : ; = * ? [ ] ( ) \ | ~ ' " & < > `
subdiff_plain := $(if $(strip $(word 2,x$(subdiff_folder)x) $(foreach \
  special,$(subdiff_specials),$(findstring $(special),$(subdiff_folder)))),,yes)

# $(call subdiff_rule,STAGE,ITS FILE,THE STAGE BEFORE)
define subdiff_rule_without_file
.PHONY: subdiff-$1
subdiff_target_$1 := subdiff-$1
subdiff-$1: | $3
	$(if $(filter $1,$(subdiff_stale)),@$$(call subdiff_command,$$(call subdiff_stage,$1) $$(subdiff_threads)))
$1: subdiff-$1
endef
ifeq ($(subdiff_plain),yes)
SUBDIFF_FOLDER := $(subdiff_folder)
define subdiff_rule
subdiff_target_$1 := $(SUBDIFF_FOLDER)/$2
.PRECIOUS: $(SUBDIFF_FOLDER)/$2
$(SUBDIFF_FOLDER)/.subdiff/$1.settings:
$(SUBDIFF_FOLDER)/$2: $(SUBDIFF_FOLDER)/.subdiff/$1.settings \
  $(if $(filter $1,$(subdiff_stale)),subdiff-force) | $3
	@$$(call subdiff_command,$$(call subdiff_stage,$1) $$(subdiff_threads))
$1: $(SUBDIFF_FOLDER)/$2
endef
# Only a case with [fit] has these.
$(addprefix $(SUBDIFF_FOLDER)/,fit.h5 fit.csv residuals.csv): subdiff-fit ;
else
# Make cannot name a file in such a folder, so the stages stand for their files.
subdiff_rule = $(subdiff_rule_without_file)
endif

$(eval $(call subdiff_rule,mesh,mesh.h5,$(SUBDIFF_INPUTS) $(filter clean,$(MAKECMDGOALS))))
$(eval $(call subdiff_rule_without_file,fit,,$(subdiff_target_mesh)))
$(eval $(call subdiff_rule,assemble,system.h5,$(subdiff_target_fit)))
$(eval $(call subdiff_rule,solve,runs.csv,$(subdiff_target_assemble)))
$(eval $(call subdiff_rule,analyze,convergence.csv,$(subdiff_target_solve)))
$(eval $(call subdiff_rule,report,report.html,$(subdiff_target_analyze)))

# A stage that ran has printed its result. The others only print, which is no work for -q or -n.
subdiff_silent := $(filter-out $(subdiff_stale),analyze report)
subdiff_flags := $(firstword -$(MAKEFLAGS))
subdiff-all: report
ifeq ($(findstring q,$(subdiff_flags))$(findstring n,$(subdiff_flags)),)
ifneq ($(subdiff_silent),)
	@$(call subdiff_command,$(if $(word 2,$(subdiff_silent)),run,$(subdiff_silent)))
endif
endif

endif
