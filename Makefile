# Set-up speaks on standard error, so that `make run > page.txt` holds the page alone.
PYTHON ?= python3
BIN := .venv/bin
PACKAGE := pyproject.toml meson.build transcription/appendix_a.f90 \
	$(shell find fortran python -type f -not -path '*/__pycache__/*')

.PHONY: run test lint matrix benchmark docs clean
.DELETE_ON_ERROR:

run: .venv/installed
	@$(BIN)/hodge run

test: .venv/installed .venv/tools
	@OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses=auto --dist=loadfile --no-loadscope-reorder

lint: .venv/installed .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/fortitude check

matrix: .venv/installed .venv/tools
	@sh .ci/provide flang-new-19=flang-19 qemu-aarch64=qemu-user \
		aarch64-linux-gnu-gfortran=gfortran-aarch64-linux-gnu
	@$(BIN)/pytest tests/builds --verbose --no-skips -m ""

benchmark: .venv/installed build/baseline
	@sh .ci/provide nec2c
	@$(BIN)/python benchmarks/speed.py build/baseline
	@$(BIN)/python benchmarks/scaling.py

docs: .venv/installed .venv/tools
	@sh .ci/provide nec2c chromium
	PYTHONPATH=benchmarks $(BIN)/python docs/generate.py

clean:
	rm -rf .venv build dist

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "hodge needs Python 3.11 or later: make PYTHON=...")'
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh .ci/provide =python3-venv
	@echo "Making the virtual environment .venv" >&2
	@$(PYTHON) -m venv .venv >&2

.venv/installed: $(PACKAGE) | $(BIN)/pip
	@sh .ci/provide gfortran cc=gcc
	@test -e "$$($(BIN)/python -c 'import sysconfig; print(sysconfig.get_path("include"))')/Python.h" \
		|| sh .ci/provide =python3-dev
	@echo "Building hodge and installing it in .venv" >&2
	@$(BIN)/pip install --quiet --disable-pip-version-check '.[plot]' >&2
	@touch $@

# The extras' packages without the project, which would be compiled a second time.
.venv/tools: pyproject.toml | $(BIN)/pip
	@echo "Installing the test and lint tools in .venv" >&2
	@$(BIN)/python -c 'import tomllib; \
		extras = tomllib.load(open("pyproject.toml", "rb"))["project"]["optional-dependencies"]; \
		print(*(name for names in extras.values() for name in names if "hodge" not in name), sep="\n")' \
		| $(BIN)/pip install --quiet --disable-pip-version-check -r /dev/stdin >&2
	@touch $@

build/appendix_a: transcription/rounded_sines.f90 transcription/appendix_a.f90
	@sh .ci/provide gfortran
	@mkdir -p $@.modules
	gfortran -O2 -ffp-contract=off -J $@.modules $^ -o $@

build/baseline: benchmarks/system_sines.f90 transcription/appendix_a.f90
	@mkdir -p $@.modules
	gfortran -O2 -J $@.modules $^ -o $@
