# SPDX-License-Identifier: GPL-3.0-or-later
# Installation and packages. The programs and the library stay together in lib/rayl, and
# relative links lead there.

PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/.*RAYL_VERSION "\(.*\)"/\1/p' src/base/version.h)

# Quoted for the shell, so that the folder's name may hold anything. A leading ~ is the home.
prefix := $(if $(filter ~/%,$(firstword $(PREFIX))),$(HOME)$(subst x~/,/,x$(PREFIX)),$(PREFIX))
TO := '$(subst ','\'',$(DESTDIR)$(prefix))'

# Where Debian's Python looks under /usr and /usr/local, and any Python under ~/.local.
python_minor = $(shell $(PYTHON) -c 'import sys; print(sys.version_info.minor)' 2>/dev/null)
packages = $(if $(filter /usr /usr/local,$(prefix)),dist,site)-packages
PACKAGE = lib/python3$(if $(filter /usr,$(prefix)),,$(addprefix .,$(python_minor)))/$(packages)/rayl
PACKAGE_FILES := $(wildcard python/rayl/*.*)

# Each is installed as the same path under the prefix.
MAN_PAGE := share/man/man1/rayl.1
COMPLETION := share/bash-completion/completions/rayl
DOCUMENTS := $(wildcard README.md LICENSE docs/*.* docs/*/*.* cases/*.* examples/*.*)
DOCUMENTS := $(filter-out %.out,$(DOCUMENTS))

.PHONY: install uninstall dist deb

$(BUILD)/describe: $(call objects,packaging/describe.c $(OPTIONS))
	$(LINK) $^ -lpopt -lm -o $@

$(BUILD)/$(MAN_PAGE): packaging/rayl.1
$(BUILD)/$(COMPLETION): packaging/completion.bash
$(BUILD)/$(MAN_PAGE) $(BUILD)/$(COMPLETION): $(BUILD)/describe
	@mkdir -p $(@D)
	$(BUILD)/describe <$(filter packaging/%,$^) >$@

all: $(BUILD)/$(MAN_PAGE) $(BUILD)/$(COMPLETION)

install: all
	install -D -t $(TO)/lib/rayl $(PROGRAMS) $(BUILD)/$(SONAME)
	ln -sfn rayl/$(SONAME) $(TO)/lib/$(SONAME) && ln -sfn $(SONAME) $(TO)/lib/librayl.so
	install -D -m 644 -t $(TO)/include src/library/rayl.h
	sed 's/@VERSION@/$(VERSION)/' packaging/rayl.pc.in >$(BUILD)/rayl.pc
	install -D -m 644 -t $(TO)/lib/pkgconfig $(BUILD)/rayl.pc
	install -D -m 644 -t $(TO)/$(PACKAGE) $(PACKAGE_FILES) && ln -sfn ../../../rayl $(TO)/$(PACKAGE)/_lib
	umask 022 && mkdir -p $(TO)/bin && ln -sfn ../lib/rayl/rayl $(TO)/bin/rayl
	install -D -m 644 $(BUILD)/$(MAN_PAGE) $(TO)/$(MAN_PAGE)
	install -D -m 644 $(BUILD)/$(COMPLETION) $(TO)/$(COMPLETION)
	install -D -m 644 -t $(TO)/share/rayl/editor editor/rayl.lua
	for file in $(DOCUMENTS); do install -D -m 644 $$file $(TO)/share/doc/rayl/$$file || exit; done

uninstall:
	rm -f $(addprefix $(TO)/,bin/rayl $(PROGRAMS:$(BUILD)/%=lib/rayl/%) $(MAN_PAGE) $(COMPLETION) \
	  lib/rayl/$(SONAME) lib/$(SONAME) lib/librayl.so include/rayl.h lib/pkgconfig/rayl.pc \
	  $(PACKAGE_FILES:python/rayl/%=$(PACKAGE)/%) $(PACKAGE)/_lib \
	  share/rayl/editor/rayl.lua $(addprefix share/doc/rayl/,$(DOCUMENTS)))
	rm -rf $(TO)/$(PACKAGE)/__pycache__
	for folder in $(addprefix $(TO)/,$(PACKAGE) lib/rayl share/rayl share/doc/rayl); do \
	  [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; done

# Of the last commit.
dist:
	@mkdir -p $(BUILD)
	git archive --prefix=rayl-$(VERSION)/ -o $(BUILD)/rayl-$(VERSION).tar.gz HEAD

deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) install PREFIX=/usr DESTDIR=$(BUILD)/deb
	packaging/make-deb $(BUILD)/deb $(VERSION) $(BUILD)
	rm -rf $(BUILD)/deb
