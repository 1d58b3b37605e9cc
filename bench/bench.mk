# The benchmark. The top Makefile includes this file.

# Debian's SciPy, h5py and meshio belong to the system's Python.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

.PHONY: bench bench-help

bench:
	@$(PYTHON) -B -c 'import h5py, meshio, scipy' 2>/dev/null || { echo >&2 \
	  'subdiff: the benchmark needs SciPy, h5py and meshio in $(PYTHON); see docs/performance.md'; \
	  exit 1; }
	@$(PYTHON) -B bench/run.py $(addprefix --only=,$(ONLY))

help: bench-help
bench-help: subdiff-help
	@echo 'make bench           Measure speed beside other solvers; ONLY=paper picks a part'
