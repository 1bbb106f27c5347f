# SPDX-License-Identifier: GPL-3.0-or-later
# `make -j lint` checks all code, and `make format` formats it. clang-tidy sees only what changed
# since it last passed; `make build/src/io/summary.tidy` runs it on one file.

C_FILES := $(sort $(shell find src tests packaging scripts examples -name '*.[ch]' -o -name '*.cpp'))
SHELL_FILES := $(shell grep -rlIE '^.!/bin/(ba)?sh$$' .ci scripts packaging) packaging/completion.bash
TYPED_PYTHON := scripts python packaging examples
PYTHON_FOLDERS := $(TYPED_PYTHON) tests
BLACK := black --quiet --line-length 100

CHECKS := lint-format lint-layers lint-tidy lint-lua lint-shell lint-python
.PHONY: lint format $(CHECKS)
lint: $(CHECKS)

lint-format:
	clang-format --dry-run --Werror $(C_FILES)

lint-layers:
	$(PYTHON) scripts/layers.py src

lint-tidy: $(patsubst %.c,$(BUILD)/%.tidy,$(filter %.c,$(C_FILES)))
$(BUILD)/examples/%.o: LOCAL_FLAGS := -Isrc/library
# The object file stands for the headers that the source includes.
$(BUILD)/%.tidy: $(BUILD)/%.o .clang-tidy
	clang-tidy --quiet $*.c -- $(filter-out -fcx-limited-range,$(RUNTIME_FLAGS)) $(TOOL_FLAGS) \
	  -Itests -Isrc/library -fno-caret-diagnostics
	@touch $@

lint-lua:
	luacheck --quiet --no-color .

lint-shell:
	shellcheck --shell=bash $(SHELL_FILES)

lint-python:
	flake8 $(PYTHON_FOLDERS)
	$(BLACK) --check --diff $(PYTHON_FOLDERS)
	mypy --cache-dir $(BUILD)/mypy $(TYPED_PYTHON)

format:
	clang-format -i $(C_FILES)
	$(BLACK) $(PYTHON_FOLDERS)
