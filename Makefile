define HELP
make                  build the package in target/stage, for the tclsh on the PATH
make setup            install the system packages that a build needs, through apt, apk, dnf or brew
make setup TARGET     and those that TARGET needs
make demo             tour the commands, and time an unchanged program
make test             run the tests
make install          install the package, tipxsh and the manual page
make uninstall        remove them again
make dist             write an archive into dist/
make bench            print the benchmarks, and search for loops that lose
make publish TAG=tag  make a GitHub release of the archives in dist/
make clean            remove what has been built

Checks, which docs/testing.md describes:
  lint hosts conformance soak capi layouts memcheck embedding distcheck platforms,
  and releasecheck, which runs them all

Settings, all optional, which docs/install.md describes:
  TCLSH=path          the Tcl to build for and to run
  PREFIX=folder       install in its lib, bin and share/man; or name LIBDIR, BINDIR and MANDIR
  DESTDIR=folder      a root to stage the installation under
  TIPX_PRIVATE_HEADERS=path
                      Tcl's source, as a folder or an archive, if the build warns that it needs it
  PLATFORM=name       what make dist builds for, and the only one that make platforms tries
endef

TCLSH ?= tclsh
CARGO ?= cargo
CARGO_TARGET_DIR ?= $(CURDIR)/target
SOAK_OPERATIONS ?= 1000000
BENCH ?= *
LOOPS ?= 20000
SEED ?= 1
# Some environments have a PLATFORM or a STAGE of their own.
ifeq ($(origin PLATFORM),environment)
override PLATFORM := $(filter linux-% windows-% macos-%,$(PLATFORM))
endif
ifeq ($(origin STAGE),environment)
override STAGE :=
endif

# A path reaches a recipe through the environment, since make would split it at a space, and the shell at a quote.
export TCLSH CARGO CARGO_TARGET_DIR PLATFORM STAGE BENCH TAG

# RUSTFLAGS takes the place of .cargo/config.toml, which a build on musl needs.
ifneq ($(origin RUSTFLAGS),undefined)
# Once make has changed a variable of the environment, it would take the $O of $ORIGIN for a variable of its own.
ifneq ($(findstring environment,$(origin RUSTFLAGS)),)
override RUSTFLAGS := $(value RUSTFLAGS)
endif
override RUSTFLAGS += $(shell "$(CARGO)" -vV 2>/dev/null | sed -n 's/^host: .*musl.*/-Ctarget-feature=-crt-static/p')
export RUSTFLAGS
endif

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
PACKAGE := tipx$(VERSION)
STAGED = "$$(tools/staging-folder)"
RUN = tools/staged "$$TCLSH"

.NOTPARALLEL:
.PHONY: build help setup demo test lint install uninstall dist distcheck conformance memcheck soak bench capi \
	embedding hosts layouts platforms releasecheck publish clean

build:
	@tools/build/stage $(VERSION)

help: export HELP := $(HELP)
help:
	@echo "$$HELP"

# Beside other targets, installs what those need too.
setup:
	@tools/build/setup $(filter-out setup,$(MAKECMDGOALS))

demo: build
	@$(RUN) examples/tour.tcl
	@printf '\nAn unchanged loop, examples/josephus.tcl, without the override and with it:\n\ntclsh:  '
	@"$$TCLSH" examples/josephus.tcl
	@printf 'tipxsh: '
	@"$$TCLSH" $(STAGED)/$(PACKAGE)/tipxsh -strict examples/josephus.tcl

test: build
	@tests/capi/run if-possible $(STAGED)/$(PACKAGE)
	"$$CARGO" test --release --locked -- --nocapture

capi: build
	@tests/capi/run test $(STAGED)/$(PACKAGE)

lint:
	@tools/checks/lint

install: build
	@"$$TCLSH" tools/build/install.tcl install $(PACKAGE) "$$(command -v "$$TCLSH")" $(STAGED)

uninstall:
	@"$$TCLSH" tools/build/install.tcl uninstall $(PACKAGE) "$$(command -v "$$TCLSH")"

dist:
ifneq ($(PLATFORM),)
	@tools/archives/dist '$(PLATFORM)' $(VERSION)
else
	@tools/archives/dist-native $(VERSION)
endif

publish:
	@tools/archives/publish $(VERSION) "$$TAG"

platforms:
	@tests/platforms/run $(VERSION) $(PLATFORM)

hosts:
	@tests/hosts/run $(HOSTS)

layouts:
	@tests/layouts/run

conformance: build
	@tools/staged tests/conformance/run "$$TCL_SOURCE"

memcheck: build
	@tools/staged tools/checks/memcheck "$$TCL_SOURCE"

soak: build
	@TIPX_SOAK=$(SOAK_OPERATIONS) $(RUN) tests/all.tcl -testdir tests/soak

bench: build
	@$(RUN) bench/run.tcl "$$BENCH" $(LOOPS) $(SEED)

embedding: build
	@tests/embedding/run $(STAGED)/$(PACKAGE) </dev/null

distcheck:
	@tests/packaging/run

releasecheck:
	@env -u MAKEFLAGS -u TCLSH .ci/release

clean:
	"$$CARGO" clean
	rm -rf dist
