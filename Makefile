# Builds, tests and installs libvanish. docs/install.md describes the targets.
# Everything that is built goes under $(TARGET).

# Each place has a name in capitals, which may come from the environment, and GNU's name.
PREFIX ?= /usr/local
prefix = $(PREFIX)
exec_prefix = $(prefix)
datarootdir = $(prefix)/share
BINDIR ?= $(exec_prefix)/bin
bindir = $(BINDIR)
LIBDIR ?= $(exec_prefix)/lib
libdir = $(LIBDIR)
INCLUDEDIR ?= $(prefix)/include
includedir = $(INCLUDEDIR)
DATADIR ?= $(datarootdir)
datadir = $(DATADIR)
mandir = $(if $(filter file,$(origin DATADIR)),$(datarootdir),$(DATADIR))/man
ZSHDIR ?= $(datadir)/zsh/site-functions
# A relative one, such as lib64, lies under the prefix.
library_folder = $(if $(filter /%,$(firstword $(libdir))),,$(exec_prefix)/)$(libdir)

CARGO ?= cargo
INSTALL ?= install
LDCONFIG ?= ldconfig
INSTALL_NAME_TOOL ?= install_name_tool

VERSION := $(shell sed -n '/^version/{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)

ifeq ($(CARGO_BUILD_TARGET),)
SYSTEM_NAME := $(shell uname -s)
else
SYSTEM_NAME := $(if $(findstring -apple-,$(CARGO_BUILD_TARGET)),Darwin,Unix)
# Cargo links the command, and CC the shared library. Either setting serves for both.
linker_variable := CARGO_TARGET_$(shell echo $(CARGO_BUILD_TARGET) | tr 'a-z.-' 'A-Z__')_LINKER
ifeq ($(origin CC),default)
CC := $(or $($(linker_variable)),$(CC))
else ifeq ($(words $(CC)),1)
export $(linker_variable) ?= $(CC)
endif
endif

# SYSTEM_LIBS is what the Rust standard library needs beside the C library.
ifeq ($(SYSTEM_NAME),Darwin)
LINK_NAME := libvanish.dylib
SONAME := libvanish.0.dylib
SHARED := libvanish.$(VERSION).dylib
SYSTEM_LIBS := -liconv -lm
# The padding leaves room for the install name, which is set when the place is known.
shared_flags = -dynamiclib -install_name @rpath/$(SONAME) -current_version $(VERSION) \
  -Wl,-headerpad_max_install_names,-dead_strip,-S '-Wl,-exported_symbol,_vanish_*' -Wl,-force_load,$(RELEASE)/libvanish.a
module_flags = -bundle -undefined dynamic_lookup -Wl,-dead_strip,-S
after_install = $(INSTALL_NAME_TOOL) -id "$(library_folder)/$(SONAME)" "$(DESTDIR)$(library_folder)/$(SHARED)"
else
LINK_NAME := libvanish.so
SONAME := libvanish.so.0
SHARED := libvanish.so.$(VERSION)
SYSTEM_LIBS := -lpthread -ldl -lrt -lutil -lm
# nodelete: a host may call dlclose while its threads still hold our thread-local destructors.
shared_flags = -shared -Wl,-soname,$(SONAME),--version-script=packaging/exports.map \
  -Wl,--gc-sections,--as-needed,--strip-debug,-z,defs,-z,nodelete,-z,relro,-z,now \
  -Wl,--whole-archive $(RELEASE)/libvanish.a -Wl,--no-whole-archive
module_flags = -shared -Wl,--gc-sections,--exclude-libs,ALL,--strip-debug,-z,nodelete
refresh_loader = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ]; then \
  $(LDCONFIG) || echo "The loader's cache was not refreshed." >&2; fi
after_install = $(refresh_loader)
endif

TARGET := $(or $(CARGO_TARGET_DIR),target)
PLATFORM := $(TARGET)$(addprefix /,$(CARGO_BUILD_TARGET))
RELEASE := $(PLATFORM)/release
SYSTEM := $(PLATFORM)/system
VENDOR := $(TARGET)/vendor
SOURCES := Cargo.toml Cargo.lock cbindgen.toml $(shell find build_script src)
HEADERS := vanish.h vanish.hpp $(patsubst include/%,%,$(wildcard include/vanish/*.hpp))
cargo_flags = --locked $(if $(wildcard $(VENDOR).toml),--offline --config $(VENDOR).toml)

.PHONY: all example check install uninstall clean vendor dist deb wheel notices
.PHONY: test test-rust test-tools test-julia test-install test-packages test-hosts test-cross test-conda
.PHONY: check-abi record-abi
.PHONY: singular install-singular test-singular test-python test-sage
.DELETE_ON_ERROR:

all: $(SYSTEM)/$(SHARED)

# The stamp keeps `make && sudo make install` from running cargo as root. Only cargo's messages tell
# where the build script wrote the man page and the completions.
$(RELEASE)/.built: $(SOURCES)
	@mkdir -p $(SYSTEM)
	$(CARGO) build --release $(cargo_flags) --message-format=json-render-diagnostics >$(SYSTEM)/messages
	@folder=$$(sed -n 's/.*"package_id":"path+.*"out_dir":"\([^"]*\)".*/\1/p' $(SYSTEM)/messages) && \
	  cp "$${folder:?cargo did not name the folder of the build script}"/generated.* $(SYSTEM)
	@touch $@

# Cargo's own libvanish.so has no SONAME, so that programs can run against the build tree.
$(SYSTEM)/$(SHARED): $(RELEASE)/.built packaging/exports.map
	$(CC) $(LDFLAGS) -o $@ $(shared_flags) $(SYSTEM_LIBS)

$(SYSTEM)/generated.%: $(RELEASE)/.built ;

notices: $(SYSTEM)/crate-notices
$(SYSTEM)/crate-notices: Cargo.lock packaging/crate-notices
	mkdir -p $(SYSTEM) && packaging/crate-notices $(cargo_flags) >$@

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
$(call copy,755,$(RELEASE)/vanish,$(bindir)/vanish)
$(call copy,755,$(SYSTEM)/$(SHARED),$(library_folder)/$(SHARED))
$(call link,$(SHARED),$(library_folder)/$(SONAME))
$(call link,$(SONAME),$(library_folder)/$(LINK_NAME))
$(call copy,644,$(RELEASE)/libvanish.a,$(library_folder)/libvanish.a)
$(foreach header,$(HEADERS),$(call copy,644,include/$(header),$(includedir)/$(header))$(newline))
$(call fill,vanish.pc,$(library_folder)/pkgconfig)
$(call fill,vanish-config.cmake,$(library_folder)/cmake/vanish)
$(call fill,vanish-config-version.cmake,$(library_folder)/cmake/vanish)
$(call copy,644,$(SYSTEM)/generated.man,$(mandir)/man1/vanish.1)
$(call copy,644,$(SYSTEM)/generated.bash,$(datadir)/bash-completion/completions/vanish)
$(call copy,644,$(SYSTEM)/generated.zsh,$(ZSHDIR)/_vanish)
$(call copy,644,$(SYSTEM)/generated.fish,$(datadir)/fish/vendor_completions.d/vanish.fish)
endef

# These keep to what the tools of macOS and the BSDs have too.
install: copy = umask 022 && mkdir -p "$$(dirname "$(DESTDIR)$3")" && $(INSTALL) -m $1 $2 "$(DESTDIR)$3"
install: link = ln -sf $1 "$(DESTDIR)$2"
# In vanish.pc, a folder under the prefix is named through it, so that the tree can be moved.
install: fill = umask 022 && mkdir -p "$(DESTDIR)$2" && \
  sed -e 's|@VERSION@|$(VERSION)|;s|@SHARED@|$(SHARED)|;s|@SONAME@|$(SONAME)|;s|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' \
  -e 's|@PREFIX@|$(prefix)|;s|@LIBDIR@|$(library_folder)|;s|@INCLUDEDIR@|$(includedir)|' \
  -e 's|dir=$(prefix)/|dir=$${prefix}/|' packaging/$1.in >"$(DESTDIR)$2/$1"
install: all
	$(installed_files)
	@$(after_install)

uninstall: copy = rm -f "$(DESTDIR)$3"
uninstall: link = rm -f "$(DESTDIR)$2"
uninstall: fill = rm -f "$(DESTDIR)$2/$1"
uninstall: remove_folder = if [ -d "$(DESTDIR)$1" ] && [ -z "$$(ls -A "$(DESTDIR)$1")" ]; then rmdir "$(DESTDIR)$1"; fi
uninstall:
	$(installed_files)
	$(call remove_folder,$(includedir)/vanish)
	$(call remove_folder,$(library_folder)/cmake/vanish)
	@$(refresh_loader)

# The Singular module holds the library, so that it needs nothing else at run time.

SINGULAR_BUILD ?= $(PLATFORM)/singular
SINGULAR_FILES := $(SINGULAR_BUILD)/vanish.lib $(SINGULAR_BUILD)/vanishmod.so
SINGULARDIR ?= $(shell Singular -q --no-rc -c 'system("SingularLib"); quit;' | cut -d : -f 1)
singular_flags = $$(pkg-config --cflags Singular | sed 's/-I/-isystem /g')

singular: $(SINGULAR_FILES)

$(SINGULAR_BUILD)/vanish.lib: singular/vanish.lib
	mkdir -p $(@D) && cp $< $@

$(SINGULAR_BUILD)/vanishmod.so: $(wildcard singular/*.cpp singular/*.h include/vanish/*.hpp) $(RELEASE)/.built
	packaging/require c++ pkg-config singular singular-headers
	mkdir -p $(@D)
	$(CXX) -std=c++17 -O2 -Wall -Wextra $(CXXFLAGS) -Iinclude $(singular_flags) -fPIC singular/module.cpp \
	  -o $@ $(LDFLAGS) $(module_flags) $(RELEASE)/libvanish.a $(SYSTEM_LIBS)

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

wheel:
	packaging/build-wheel

# Tests

# For packagers: it installs nothing, and needs no program that the build does not.
check: check-abi
	$(CARGO) test --release $(cargo_flags) --test mathematics --test formats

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
	packaging/test-install layout gnu_names pkg_config cmake_package abi_guard macos_recipe

test-packages: all
	packaging/test-install debs julia_by_url cargo_by_url crate tarball python_by_url python_packages

test-conda:
	packaging/test-install conda

test-hosts: $(RELEASE)/.built
	+packaging/test-hosts $(HOSTS)

test-cross:
	packaging/test-cross $(PLATFORMS)

ABI_HEADERS := include
ABI_LIBRARY := $(SYSTEM)/$(SHARED)
check-abi: $(ABI_LIBRARY)
	$(CC) -std=c11 -Wall -Werror -I$(ABI_HEADERS) packaging/released-abi.c $(ABI_LIBRARY) $(LDFLAGS) -o $(SYSTEM)/released-abi

record-abi:
	packaging/record-abi $(VERSION) $(SONAME)
