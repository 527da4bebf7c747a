# Everything that is built goes to build/. docs/development.md lists the targets.

BISON ?= bison
FLEX ?= flex
PKG_CONFIG ?= pkg-config
CLANG ?= clang
CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
VERSION := $(shell sed -n 's/.*NERODE_VERSION "\(.*\)"/\1/p' lang/base/version.h)

# Use every core, unless the goals must not overlap.
ifeq ($(MAKELEVEL)$(filter clean bench install uninstall,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif

# `make setup test` must install before it builds, so the libraries are looked up by each recipe.
SETUP := $(filter setup setup-%,$(MAKECMDGOALS))
LIBRARY_FLAGS = $$($(PKG_CONFIG) --cflags libgvc libcgraph expat | sed 's/-I/-isystem /g')
LIBRARIES = $$($(PKG_CONFIG) --libs libgvc libcgraph expat) -lunistring -lm \
	$(if $(filter Darwin,$(shell uname)),-liconv)
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wformat=2 -Wvla
BASE_FLAGS = -std=c11 -D_XOPEN_SOURCE=700 -I. -Ibuild/generated $(LIBRARY_FLAGS) $(CPPFLAGS)
# With this optimization, gcc 12 can take a function that stores through a pointer for a pure one.
WORKAROUND = $(if $(filter 12 12.%,$(shell $(CC) -dumpversion)),-fno-ivopts)
SANITIZE := -O1 -g -DNERODE_SANITIZE -fsanitize=address,undefined -fno-sanitize-recover=all \
	-fno-omit-frame-pointer

find = $(sort $(shell find $(1) -type f -name '$(2)' 2>/dev/null))
objects = $(patsubst %.c,build/$(1)/%.o,$(2))

PARSERS := $(patsubst %.y,build/generated/%.c,$(call find,lang,*.y))
SCANNERS := $(patsubst %.l,build/generated/%.c,$(call find,lang,*.l))
EMBEDDED := $(call find,runtime/embed backends/report/page,*)
WRITTEN := $(filter-out $(EMBEDDED),$(call find,backends passes runtime lang,*.c))
LIBRARY := $(WRITTEN) $(PARSERS) $(SCANNERS) build/generated/embedded_files.c
COMMANDS := $(call find,cli,*.c)

TEST_SUPPORT := $(call find,tests/support,*.c)
TEST_PROGRAMS := $(patsubst %.c,build/%,$(call find,tests/unit tests/property,*_test.c))
TEST_SCRIPTS := $(call find,tests/cli tests/compatibility,*.bats)
TEST_TOOLS := $(patsubst %.cc,build/%,$(call find,tests/tools,*.cc))
FUZZERS := $(patsubst tests/%.c,build/%,$(filter-out %/harness.c,$(wildcard tests/fuzz/*.c)))

export NERODE := $(CURDIR)/build/nerode
export DATA JOBS

.PHONY: all clean demo pictures setup setup-bench setup-browser setup-cross install uninstall dist \
	deb test test-sanitize test-install test-browser test-cross conformance bench fuzz lint format
.DELETE_ON_ERROR:
.SUFFIXES:

all: build/nerode

clean:
	rm -rf build

# The demo needs only what builds the program.
setup:
	@scripts/setup build $(if $(filter-out setup demo all install,$(MAKECMDGOALS))$(filter 1,$(words $(MAKECMDGOALS))),test lint)

setup-bench setup-browser setup-cross: | $(filter setup,$(SETUP))
	@scripts/setup build $(@:setup-%=%)

demo: build/nerode
	@scripts/demo

pictures: build/nerode
	docs/pictures/draw

# ---- Building

build/nerode: $(call objects,release,$(LIBRARY) $(COMMANDS))
	@echo 'LINK $@'
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) $(LDLIBS) -o $@

build/sanitize/nerode: $(call objects,sanitize,$(LIBRARY) $(COMMANDS))
	@echo 'LINK $@'
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ $(LIBRARIES) $(LDLIBS) -o $@

# What flex and bison write is not ours to keep free of warnings.
define compile
@echo 'CC $@'
@mkdir -p $(@D)
@$(1) $(BASE_FLAGS) $(if $(filter build/% tests/%,$<),,$(WARNINGS)) $(2) -MMD -MP -c $< -o $@
endef

build/release/%.o: %.c | $(PARSERS) $(SETUP)
	$(call compile,$(CC),$(WORKAROUND) $(CFLAGS))

build/sanitize/%.o: %.c | $(PARSERS) $(SETUP)
	$(call compile,$(CC),$(SANITIZE))

$(PARSERS): build/generated/%.c: %.y | $(SETUP)
	@mkdir -p $(@D)
	$(BISON) -Wall -Werror --defines=$(@:.c=.h) -o $@ $<

$(SCANNERS): build/generated/%.c: %.l | $(SETUP)
	@mkdir -p $(@D)
	$(FLEX) -o $@ $<

build/generated/embedded_files.c: scripts/embed $(EMBEDDED)
	@echo 'EMBED $@'
	@mkdir -p $(@D)
	@scripts/embed $(EMBEDDED) >$@

DEPENDENCIES := $(call find,$(addprefix build/,release sanitize fuzz/objects lint),*.d)
$(DEPENDENCIES): ;
-include $(DEPENDENCIES)

# ---- Installing

install: build/nerode
	scripts/install install '$(DESTDIR)' '$(PREFIX)'

uninstall:
	scripts/install uninstall '$(DESTDIR)' '$(PREFIX)'

dist:
	@mkdir -p build
	scripts/dist nerode-$(VERSION)

deb: build/nerode
	scripts/deb $(VERSION)

# ---- Testing

$(TEST_PROGRAMS): build/%: build/sanitize/%.o $(call objects,sanitize,$(TEST_SUPPORT) $(LIBRARY))
	@echo 'LINK $@'
	@mkdir -p $(@D)
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ $(LIBRARIES) -lcmocka -ldl -o $@

$(TEST_TOOLS): build/%: %.cc | $(SETUP)
	@echo 'CXX $@'
	@mkdir -p $(@D)
	@$(CXX) -O1 $< $$($(PKG_CONFIG) --cflags --libs re2 libpcre2-8) -o $@

test: build/nerode build/sanitize/nerode $(TEST_PROGRAMS) $(TEST_TOOLS)
	@scripts/run-tests $(TEST_PROGRAMS) $(TEST_SCRIPTS)

# The unit and property tests always have the sanitizers; this gives them to the rest.
test-sanitize: build/nerode build/sanitize/nerode $(TEST_TOOLS)
	@NERODE='$(CURDIR)/build/sanitize/nerode' scripts/run-tests $(TEST_SCRIPTS)

test-install: build/nerode
	@scripts/run-tests $(call find,tests/install,*.bats)

test-browser test-cross: test-%: build/nerode $(TEST_TOOLS)
	tests/$*/run

conformance: build/nerode $(TEST_TOOLS)
	@test -d "$$DATA" || { echo 'name the folder of test data: make conformance DATA=...'; exit 2; }
	@status=0; for check in tests/conformance/*.check; do $$check || status=1; done; exit $$status

bench: build/nerode
	@set -e; for benchmark in tests/bench/*.bench; do $$benchmark; done

# Tracing comparisons is slow, and helps only where the input's own text is compared.
FUZZED = -fsanitize=fuzzer-no-link \
	$(if $(findstring lang/front/,$<)$(findstring lang/import/,$<),,-fno-sanitize-coverage=trace-cmp)

build/fuzz/objects/%.o: %.c | $(PARSERS) $(SETUP)
	$(call compile,$(CLANG),$(SANITIZE) $(FUZZED))

$(FUZZERS): build/fuzz/%: build/fuzz/objects/tests/fuzz/%.o \
		$(call objects,fuzz/objects,tests/fuzz/harness.c $(LIBRARY))
	@echo 'LINK $@'
	@$(CLANG) $(SANITIZE) -fsanitize=fuzzer $^ $(LIBRARIES) -o $@

fuzz: build/nerode $(FUZZERS)
	tests/fuzz/run $(notdir $(FUZZERS))

# ---- Linting

FORMATTED := $(foreach pattern,*.c *.h *.cc, \
	$(call find,cli backends passes runtime lang tests samples,$(pattern)))
STRICT := $(call objects,lint/gcc,$(WRITTEN) $(COMMANDS)) $(call objects,lint/clang,$(WRITTEN) $(COMMANDS))

build/lint/gcc/%.o: %.c | $(PARSERS) $(SETUP)
	$(call compile,gcc,-O2 -Werror)

build/lint/clang/%.o: %.c | $(PARSERS) $(SETUP)
	$(call compile,$(CLANG),-Werror)

lint: build/nerode $(STRICT)
	@clang-format --dry-run --Werror $(FORMATTED)
	scripts/lint $(BASE_FLAGS)

format:
	@clang-format -i $(FORMATTED)
