# Builds, tests and installs libvanish. docs/install.md describes the targets.
# Everything that is built goes under $(TARGET).

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
CARGO ?= cargo
INSTALL ?= install
LDCONFIG ?= ldconfig

VERSION := $(shell sed -n '/^version/{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)
SYSTEM_NAME := $(shell uname -s)

# SYSTEM_LIBS is what the Rust standard library needs beside the C library.
ifeq ($(SYSTEM_NAME),Darwin)
LINK_NAME := libvanish.dylib
SONAME := libvanish.0.dylib
SHARED := libvanish.$(VERSION).dylib
SYSTEM_LIBS := -liconv -lm
# The padding leaves room for the install name, which is set when the place is known.
shared_flags = -dynamiclib -install_name @rpath/$(SONAME) -current_version $(VERSION) \
  -Wl,-headerpad_max_install_names,-dead_strip,-S '-Wl,-exported_symbol,_vanish_*' -Wl,-force_load,$(RELEASE)/libvanish.a
after_install = install_name_tool -id "$(libdir)/$(SONAME)" "$(DESTDIR)$(libdir)/$(SHARED)"
else
LINK_NAME := libvanish.so
SONAME := libvanish.so.0
SHARED := libvanish.so.$(VERSION)
SYSTEM_LIBS := -lpthread -ldl -lrt -lutil -lm
# nodelete: a host may call dlclose while its threads still hold our thread-local destructors.
shared_flags = -shared -Wl,-soname,$(SONAME),--version-script=packaging/exports.map \
  -Wl,--gc-sections,--as-needed,--strip-debug,-z,defs,-z,nodelete,-z,relro,-z,now \
  -Wl,--whole-archive $(RELEASE)/libvanish.a -Wl,--no-whole-archive
refresh_loader = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ]; then $(LDCONFIG); fi
after_install = $(refresh_loader)
endif

TARGET := $(or $(CARGO_TARGET_DIR),target)
RELEASE := $(TARGET)/release
SYSTEM := $(TARGET)/system
VENDOR := $(TARGET)/vendor
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src)
HEADERS := vanish.h vanish.hpp $(patsubst include/%,%,$(wildcard include/vanish/*.hpp))
cargo_flags = --locked $(if $(wildcard $(VENDOR).toml),--offline --config $(VENDOR).toml)
# A relative LIBDIR, such as lib64, lies under PREFIX.
libdir = $(if $(filter /%,$(firstword $(LIBDIR))),,$(PREFIX)/)$(LIBDIR)

.PHONY: all example install uninstall clean vendor dist deb
.PHONY: test test-rust test-tools test-julia test-install test-packages test-hosts test-cross check-abi record-abi
.PHONY: singular install-singular test-singular test-python test-sage
.DELETE_ON_ERROR:

all: $(SYSTEM)/$(SHARED) $(addprefix $(SYSTEM)/generated.,man bash zsh fish)

# The stamp keeps `make && sudo make install` from running cargo as root.
$(RELEASE)/.built: $(SOURCES)
	$(CARGO) build --release $(cargo_flags)
	@mkdir -p $(SYSTEM) && touch $@

# Cargo's own libvanish.so has no SONAME, so that programs can run against the build tree.
$(SYSTEM)/$(SHARED): $(RELEASE)/.built packaging/exports.map
	$(CC) $(LDFLAGS) -o $@ $(shared_flags) $(SYSTEM_LIBS)

$(SYSTEM)/crate-notices: Cargo.lock packaging/crate-notices
	mkdir -p $(SYSTEM) && packaging/crate-notices $(cargo_flags) >$@

$(SYSTEM)/generated.%: $(RELEASE)/.built
	$(RELEASE)/vanish generate $* >$@

example:
	$(CARGO) build --release $(cargo_flags) --lib
	$(CC) $(CFLAGS) -Iinclude c_examples/paper.c -o $(TARGET)/paper $(LDFLAGS) \
	  -L$(RELEASE) -lvanish -Wl,-rpath,"$(abspath $(RELEASE))"
	$(TARGET)/paper

clean:
	$(CARGO) clean

# Installing. `install` and `uninstall` run this one list, each with its own copy, link and fill.

define newline


endef

define installed_files
$(call copy,755,$(RELEASE)/vanish,$(BINDIR)/vanish)
$(call copy,755,$(SYSTEM)/$(SHARED),$(libdir)/$(SHARED))
$(call link,$(SHARED),$(libdir)/$(SONAME))
$(call link,$(SONAME),$(libdir)/$(LINK_NAME))
$(call copy,644,$(RELEASE)/libvanish.a,$(libdir)/libvanish.a)
$(foreach header,$(HEADERS),$(call copy,644,include/$(header),$(INCLUDEDIR)/$(header))$(newline))
$(call fill,vanish.pc,$(libdir)/pkgconfig)
$(call fill,vanish-config.cmake,$(libdir)/cmake/vanish)
$(call fill,vanish-config-version.cmake,$(libdir)/cmake/vanish)
$(call copy,644,$(SYSTEM)/generated.man,$(DATADIR)/man/man1/vanish.1)
$(call copy,644,$(SYSTEM)/generated.bash,$(DATADIR)/bash-completion/completions/vanish)
$(call copy,644,$(SYSTEM)/generated.zsh,$(ZSHDIR)/_vanish)
$(call copy,644,$(SYSTEM)/generated.fish,$(DATADIR)/fish/vendor_completions.d/vanish.fish)
endef
ZSHDIR ?= $(DATADIR)/zsh/site-functions

# These keep to what the tools of macOS and the BSDs have too.
install: copy = umask 022 && mkdir -p "$$(dirname "$(DESTDIR)$3")" && $(INSTALL) -m $1 $2 "$(DESTDIR)$3"
install: link = ln -sf $1 "$(DESTDIR)$2"
# In vanish.pc, a folder under the prefix is named through it, so that the tree can be moved.
install: fill = umask 022 && mkdir -p "$(DESTDIR)$2" && \
  sed -e 's|@VERSION@|$(VERSION)|;s|@SHARED@|$(SHARED)|;s|@SONAME@|$(SONAME)|;s|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' \
  -e 's|@PREFIX@|$(PREFIX)|;s|@LIBDIR@|$(libdir)|;s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
  -e 's|dir=$(PREFIX)/|dir=$${prefix}/|' packaging/$1.in >"$(DESTDIR)$2/$1"
install: all
	$(installed_files)
	@$(after_install)

uninstall: copy = rm -f "$(DESTDIR)$3"
uninstall: link = rm -f "$(DESTDIR)$2"
uninstall: fill = rm -f "$(DESTDIR)$2/$1"
uninstall: remove_folder = if [ -d "$(DESTDIR)$1" ] && [ -z "$$(ls -A "$(DESTDIR)$1")" ]; then rmdir "$(DESTDIR)$1"; fi
uninstall:
	$(installed_files)
	$(call remove_folder,$(INCLUDEDIR)/vanish)
	$(call remove_folder,$(libdir)/cmake/vanish)
	@$(refresh_loader)

# The Singular module holds the library, so that it needs nothing else at run time.

SINGULAR_BUILD ?= $(TARGET)/singular
SINGULAR_FILES := $(SINGULAR_BUILD)/vanish.lib $(SINGULAR_BUILD)/vanishmod.so
SINGULARDIR ?= $(shell Singular -q --no-rc -c 'system("SingularLib"); quit;' | cut -d : -f 1)
singular_flags = $$(pkg-config --cflags Singular | sed 's/-I/-isystem /g')

singular: $(SINGULAR_FILES)

$(SINGULAR_BUILD)/vanish.lib: singular/vanish.lib
	mkdir -p $(@D) && cp $< $@

$(SINGULAR_BUILD)/vanishmod.so: $(wildcard singular/*.cpp singular/*.h include/vanish/*.hpp) $(RELEASE)/.built
	packaging/require c++ pkg-config singular singular-headers
	mkdir -p $(@D)
	$(CXX) -std=c++17 -O2 -Wall -Wextra $(CXXFLAGS) -Iinclude $(singular_flags) -shared -fPIC singular/module.cpp \
	  -o $@ $(LDFLAGS) $(RELEASE)/libvanish.a -Wl,--gc-sections,--exclude-libs,ALL,--strip-debug,-z,nodelete \
	  $(SYSTEM_LIBS)

install-singular: $(SINGULAR_FILES)
	mkdir -p "$(DESTDIR)$(SINGULARDIR)" && $(INSTALL) -m 644 $^ "$(DESTDIR)$(SINGULARDIR)"

# Packages

# Once this file exists every build is offline.
vendor:
	$(CARGO) vendor --locked "$(abspath $(VENDOR))" >/dev/null
	sed 's|@DIRECTORY@|$(abspath $(VENDOR))|' packaging/vendor.toml.in >$(VENDOR).toml

dist: name := libvanish-$(VERSION)
dist:
	rm -rf $(TARGET)/dist && mkdir -p $(TARGET)/dist/$(name)/.cargo
	git archive HEAD | tar -x -C $(TARGET)/dist/$(name)
	cd $(TARGET)/dist/$(name) && $(CARGO) vendor --locked vendor >/dev/null
	sed 's|@DIRECTORY@|vendor|' packaging/vendor.toml.in >$(TARGET)/dist/$(name)/.cargo/config.toml
	tar -c -z -f $(TARGET)/dist/$(name).tar.gz --owner=0 --group=0 -C $(TARGET)/dist $(name)
	rm -rf $(TARGET)/dist/$(name)

# debhelper writes into debian/, so it works on a copy. -d: a Rust from rustup is no Debian package.
# The package build is offline, so the crates are fetched before it.
deb: all
	packaging/require debhelper python3
	$(CARGO) fetch $(cargo_flags)
	rm -rf $(TARGET)/deb && mkdir -p $(TARGET)/deb/build && cp -R debian $(TARGET)/deb/build
	cd $(TARGET)/deb/build && VANISH_SOURCE="$(CURDIR)" MAKEFLAGS= dpkg-buildpackage -b -d -nc --no-sign
	rm -rf $(TARGET)/deb/build

# Tests

test: test-rust test-tools test-julia test-singular test-python check-abi test-install
# Each of these may run the package manager, which takes one caller at a time.
.NOTPARALLEL:

# The library is optimised once, and tested as it ships. The unit tests and the property tests of the
# engines also run unoptimised, where invariants and overflows are checked.
property_tests := engines:: intersect:: partial:: plans:: projective:: quotient:: shortcuts:: columns::shapes \
  syzygies::generators syzygies::graded
test-rust:
	packaging/require c++ gmp flint python3 singular macaulay2 $(if $(VANISH_VALGRIND),valgrind)
	$(CARGO) test --release $(cargo_flags) --test '*'
	$(CARGO) test --release $(cargo_flags) --doc
	$(CARGO) test $(cargo_flags) --lib
	$(CARGO) test $(cargo_flags) --test mathematics -- $(property_tests)

test-tools: $(RELEASE)/.built
	packaging/require python3
	cd tools && VANISH="$(abspath $(RELEASE)/vanish)" python3 -B -m unittest

test-julia: $(RELEASE)/.built
	VANISH_LIBRARY="$(abspath $(RELEASE)/$(LINK_NAME))" julia/test/run

test-singular: $(SINGULAR_FILES)
	SINGULARPATH="$(abspath $(SINGULAR_BUILD))" python3 -B -m unittest discover singular/tests

test-python test-sage: $(RELEASE)/.built
	packaging/require python3 venv
	python/tests/run $(if $(filter test-sage,$@),sage)

test-install: all
	packaging/test-install layout pkg_config cmake_package abi_guard macos_recipe

test-packages: all
	packaging/test-install debs julia_by_url cargo_by_url crate tarball
	python/tests/run git

test-hosts: $(RELEASE)/.built
	+packaging/test-hosts $(HOSTS)

test-cross:
	packaging/test-cross $(PLATFORMS)

ABI_HEADERS := include
ABI_LIBRARY := $(SYSTEM)/$(SHARED)
check-abi: $(ABI_LIBRARY)
	$(CC) -std=c11 -Wall -Werror -I$(ABI_HEADERS) packaging/released-abi.c $(ABI_LIBRARY) -o $(SYSTEM)/released-abi

record-abi:
	packaging/record-abi $(VERSION) $(SONAME)
