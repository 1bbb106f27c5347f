# SPDX-License-Identifier: GPL-3.0-or-later
# `make` builds build/rayl. Other targets: test, lint, format, bench, paper, install, uninstall,
# dist, deb. Sources are found by wildcard; mk/runtime.mk lists the switches.
# WERROR=1 stops at a warning.

BUILD ?= build
CFLAGS ?= -O3 -g1
LUA ?= lua5.4
LUAC ?= luac5.4
PYTHON ?= /usr/bin/python3

.PHONY: all test-programs test bench gallery clean
.DELETE_ON_ERROR:
all:

include mk/runtime.mk

# The programs and librayl share their objects.
COMPILE := $(CC) $(RUNTIME_FLAGS) -fPIC -fno-semantic-interposition $(if $(filter 1,$(WERROR)),-Werror) $(CPPFLAGS) $(CFLAGS)
LINK := $(CC) $(CFLAGS) $(LDFLAGS)
objects = $(patsubst %.c,$(BUILD)/%.o,$1)

CLI := $(wildcard src/cli/*.c)
REPORT := $(wildcard src/report/*.c)
# Only librayl loads cases. A solver has its own built in.
LOADER := src/library/load.c
RUNTIME := $(filter-out $(CLI) $(REPORT) $(LOADER) src/host/%,$(wildcard src/*/*.c src/*/*/*.c))
OPTIONS := $(wildcard src/options/*.c) src/case/settings.c \
  $(addprefix src/base/,arena.c heap.c nearest.c parse.c scope.c status.c task.c warnings.c)
# What gen/derive.lua makes of gen/equations/. It is part of the runtime, in projects too.
DERIVED := $(patsubst %,$(BUILD)/src/derived/%.c,systems effective power boundaries)
C_TESTS := $(wildcard tests/*/test_*.c)

# What rayl carries inside itself.
RUNTIME_FILES := $(sort $(RUNTIME) $(wildcard $(addsuffix *.h,$(sort $(dir $(RUNTIME)))))) $(DERIVED)
GENERATOR := $(patsubst %.lua,$(BUILD)/%.luac,$(sort $(wildcard gen/*.lua gen/*/*.lua)))
ASSETS := $(RUNTIME_FILES) $(GENERATOR) mk/runtime.mk LICENSE \
  $(sort $(wildcard templates/*.* templates/project/*))

# For rayl and rayl-report; a solver needs none of these.
REPORT_LIBRARIES := cairo libpng
TOOL_FLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags lua5.4 $(REPORT_LIBRARIES)))
CLI_LIBS := $(shell $(PKG_CONFIG) --libs lua5.4 popt libmd)
CLI_STATIC_LIBS := -Wl,-Bstatic $(CLI_LIBS) -Wl,-Bdynamic
REPORT_LIBS := $(shell $(PKG_CONFIG) --libs $(REPORT_LIBRARIES))
SONAME := librayl.so.0
PROGRAMS := $(addprefix $(BUILD)/,rayl rayl-solver rayl-report rayl-drawing)

$(call remember,$(BUILD)/flags,$(COMPILE) $(LINK) $(LINK_SETTINGS))
$(call remember,$(BUILD)/members,$(ASSETS) $(REPORT))

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(LOCAL_FLAGS) -MMD -MP -c $< -o $@

all: $(BUILD)/librayl.a $(PROGRAMS) $(BUILD)/$(SONAME)

$(DERIVED): $(BUILD)/src/derived/%.c: gen/derive.lua templates/equations.c.in \
  $(wildcard $(addprefix gen/,algebra/*.lua emit/*.lua equations/*.lua))
	@mkdir -p $(@D)
	$(LUA) $< $* >$@

$(DERIVED:.c=.o): %.o: %.c $(BUILD)/flags
	$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/librayl.a: $(call objects,$(RUNTIME)) $(DERIVED:.c=.o) $(BUILD)/members
	rm -f $@ && $(AR) rcs $@ $(filter %.o,$^)

$(call objects,$(CLI) $(REPORT)): LOCAL_FLAGS := $(TOOL_FLAGS)
$(BUILD)/src/report/page.o: templates/report/page.html

# Parsing the generator's source would take as long as a short solve.
$(BUILD)/%.luac: %.lua
	@mkdir -p $(@D)
	$(LUAC) -o $@ $<

$(BUILD)/assets.c: scripts/embed $(ASSETS) $(CLI) $(BUILD)/flags $(BUILD)/members
	@scripts/embed $$(cat $(BUILD)/flags $(ASSETS) $(CLI) | sha256sum | cut -c-64) \
	  $(BUILD) $(ASSETS) >$@

$(BUILD)/rayl: $(call objects,$(CLI) $(OPTIONS) src/base/files.c src/base/programs.c) $(BUILD)/assets.c \
  | $(BUILD)/rayl-solver
	$(call link_either,$(LINK) -Isrc $^,$(CLI_STATIC_LIBS) -lm,$(CLI_LIBS) -lm)

# A compiled case calls back into the runtime, so all of that is linked in and exported.
EXPORTS := -Wl,--dynamic-list=src/host/exports.list
RUNTIME_OBJECTS := $(call objects,$(filter-out %/main.c,$(RUNTIME))) $(DERIVED:.c=.o)
$(BUILD)/rayl-solver: $(call objects,src/host/main.c) $(RUNTIME_OBJECTS) \
  src/host/exports.list $(BUILD)/members
	$(call link_solver,$(LINK) $(filter %.o,$^) $(EXPORTS))

# It shares the numerical libraries with its caller.
$(BUILD)/$(SONAME): $(call objects,$(LOADER)) src/library/exports.map $(BUILD)/members \
  $(filter-out $(BUILD)/src/solver/%,$(RUNTIME_OBJECTS))
	$(LINK) -shared -Wl,-soname,$(SONAME),-Bsymbolic,--version-script=src/library/exports.map \
	  $(filter %.o,$^) $(SHARED_LIBS) $(SYSTEM_LIBS) -o $@

$(BUILD)/rayl-report: $(call objects,$(REPORT)) $(BUILD)/librayl.a
	$(LINK) $^ $(REPORT_LIBS) $(SHARED_LIBS) $(SYSTEM_LIBS) -o $@

$(BUILD)/rayl-drawing: src/drawing/main.cpp $(BUILD)/flags
	$(CXX) -std=c++14 -O1 $(WARNINGS) $(if $(filter 1,$(WERROR)),-Werror) $(CPPFLAGS) $(CXXFLAGS) \
	  $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags dxflib)) $< $(LDFLAGS) \
	  $(shell $(PKG_CONFIG) --libs dxflib) -o $@

# A test program also gets the other C files of its folder and of tests/support.
TEST_PROGRAMS := $(C_TESTS:%.c=$(BUILD)/%)
test_helpers = $(call objects,$(filter-out $(C_TESTS),$(wildcard tests/support/*.c tests/$1*.c)))
$(BUILD)/tests/%.o: LOCAL_FLAGS := -Itests
.SECONDEXPANSION:
$(TEST_PROGRAMS): $(BUILD)/tests/%: $(BUILD)/tests/%.o $$(call test_helpers,$$(dir $$*)) \
  $(BUILD)/librayl.a
	$(LINK) $^ -lcmocka $(SHARED_LIBS) $(SYSTEM_LIBS) -o $@

test-programs: all $(TEST_PROGRAMS)

# make test TESTS='tests/io -k summary' runs a part.
test: test-programs
	RAYL_BUILD=$(BUILD) $(PYTHON) -m pytest $(or $(TESTS),-n auto)

# make bench TOPICS=startup runs a part.
bench: all $(BUILD)/bench/kernels
	RAYL_BUILD=$(BUILD) PYTHONPATH=scripts $(PYTHON) -m bench $(TOPICS)

$(BUILD)/bench/kernels: $(call objects,scripts/bench/kernels.c) cases/ring.lua $(BUILD)/librayl.a \
  $(BUILD)/rayl
	mkdir -p $(@D) && $(BUILD)/rayl gen cases/ring.lua -o $(@D)/ring --quiet
	$(call link_solver,$(COMPILE) $< $(@D)/ring/case.c $(BUILD)/librayl.a $(LDFLAGS))

# make gallery PICTURES=liner redraws a part.
gallery: all
	RAYL_BUILD=$(BUILD) PYTHONPATH=python MPLBACKEND=agg $(PYTHON) scripts/gallery.py docs/images $(PICTURES)

clean:
	rm -rf $(BUILD)

include mk/install.mk mk/lint.mk mk/paper.mk
-include $(wildcard $(BUILD)/src/*/*.d $(BUILD)/tests/*/*.d $(BUILD)/packaging/*.d \
  $(BUILD)/src/*/*/*.d $(BUILD)/scripts/*/*.d)
