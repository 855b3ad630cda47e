# Settings, all optional (docs/install.md has the details):
#   TCLSH                     the Tcl to build for and to run
#   PKG_CONFIG_PATH           other development files than that Tcl's own, of the same version
#   LIBDIR, MANDIR, BINDIR    where `make install` puts things, all under DESTDIR
#   PLATFORM                  what `make dist` builds for, and the only one that `make platforms` tries
#   TCL_SOURCE                a Tcl source tree for `make conformance` and `make memcheck`

TCLSH ?= tclsh
CARGO ?= cargo
CARGO_TARGET_DIR ?= $(CURDIR)/target
SOAK_OPERATIONS ?= 1000000
BENCH ?= *
LOOPS ?= 20000
SEED ?= 1
# Some environments have a PLATFORM of their own.
ifeq ($(origin PLATFORM),environment)
override PLATFORM := $(filter linux-% windows-%,$(PLATFORM))
endif
export TCLSH CARGO CARGO_TARGET_DIR PLATFORM

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
PACKAGE := tipx$(VERSION)

# These are expanded late, because `make setup` may have to install the tools first.
TCL_VERSION = $(shell PKG_CONFIG_PATH='$(PKG_CONFIG_PATH)' '$(TCLSH)' tools/find-tcl.tcl version 2>/dev/null)
STAGE = $(abspath $(CARGO_TARGET_DIR))/stage/$(TCL_VERSION)
RUN = TCLLIBPATH='{$(STAGE)}' '$(TCLSH)'

.NOTPARALLEL:
.PHONY: build setup demo test lint install uninstall dist distcheck conformance memcheck soak bench embedding \
	hosts layouts platforms releasecheck clean

build:
	@tools/stage '$(STAGE)/$(PACKAGE)' $(VERSION)

# Beside other targets, installs what those need; alone, what any target needs.
setup:
	@tools/setup $(filter-out setup,$(MAKECMDGOALS))

demo: build
	@$(RUN) examples/tour.tcl
	@printf '\nAn unchanged loop, examples/josephus.tcl, without the override and with it:\n\ntclsh:  '
	@'$(TCLSH)' examples/josephus.tcl
	@printf 'tipxsh: '
	@'$(TCLSH)' '$(STAGE)/$(PACKAGE)/tipxsh' examples/josephus.tcl

test: build
	$(CARGO) test --release --locked -- --nocapture

lint:
	@tools/lint

install: build
	@'$(TCLSH)' tools/install.tcl install $(PACKAGE) '$(DESTDIR)' '$(LIBDIR)' '$(MANDIR)' '$(BINDIR)' '$(STAGE)' \
		"$$(command -v '$(TCLSH)')"

uninstall:
	@'$(TCLSH)' tools/install.tcl uninstall $(PACKAGE) '$(DESTDIR)' '$(LIBDIR)' '$(MANDIR)' '$(BINDIR)'

ifneq ($(PLATFORM),)
dist:
	@tools/dist '$(PLATFORM)' $(VERSION)
else
dist: ARCHIVE = dist/tipx-$(VERSION)-tcl$(basename $(TCL_VERSION))-$(shell uname -sm | tr 'A-Z ' 'a-z-').tar.gz
dist: build
	@mkdir -p dist
	tar -czf $(ARCHIVE) --owner=0 --group=0 -C '$(STAGE)' $(PACKAGE)
endif

platforms:
	@tests/platforms/run $(VERSION) $(PLATFORM)

hosts:
	@tests/hosts/run $(HOSTS)

layouts:
	@tests/layouts/run

conformance: build
	@TCLLIBPATH='{$(STAGE)}' tests/conformance/run '$(TCL_SOURCE)'

memcheck: build
	@TCLLIBPATH='{$(STAGE)}' tools/memcheck '$(TCL_SOURCE)'

soak: build
	@TIPX_SOAK=$(SOAK_OPERATIONS) $(RUN) tests/all.tcl -testdir tests/soak

bench: build
	@$(RUN) bench/run.tcl '$(BENCH)'
	@$(RUN) bench/losses.tcl '$(BENCH)' $(LOOPS) $(SEED)

embedding: build
	@tests/embedding/run '$(STAGE)/$(PACKAGE)' </dev/null

distcheck:
	@tests/packaging/run

releasecheck:
	@env -u MAKEFLAGS -u TCLSH .ci/release

clean:
	$(CARGO) clean
	rm -rf dist
