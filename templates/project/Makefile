# SPDX-License-Identifier: GPL-3.0-or-later
# `make` builds ./solver. mk/runtime.mk lists the switches.

.PHONY: clean
.DELETE_ON_ERROR:
solver:

include mk/runtime.mk

OBJECTS := $(patsubst %.c,objects/%.o,case.c $(wildcard src/*/*.c src/*/*/*.c))
COMPILE := $(CC) $(RUNTIME_FLAGS) $(CPPFLAGS) $(CFLAGS)
$(call remember,objects/flags,$(COMPILE) $(LDFLAGS) $(LINK_SETTINGS))

LINK_LOG := objects/solver.link
solver: $(OBJECTS)
	$(call link_solver,$(CC) $(CFLAGS) $(LDFLAGS) $^)

objects/%.o: %.c objects/flags
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

clean:
	rm -rf objects solver

-include $(OBJECTS:.o=.d)
