# Everything that is built goes to build/. docs/development.md lists the targets.

BISON ?= bison
FLEX ?= flex
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

# `make setup test` must install before it builds, so the libraries are looked up by each recipe.
LIBRARY_FLAGS = $$($(PKG_CONFIG) --cflags libgvc libcgraph expat | sed 's/-I/-isystem /g')
LIBRARIES = $$($(PKG_CONFIG) --libs libgvc libcgraph expat) -lunistring -lm
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wformat=2 -Wvla
BASE_FLAGS = -std=c11 -D_XOPEN_SOURCE=700 -I. -Ibuild/generated $(LIBRARY_FLAGS) $(CPPFLAGS)
SANITIZE := -O1 -g -DNERODE_SANITIZE -fsanitize=address,undefined -fno-sanitize-recover=all \
	-fno-omit-frame-pointer

find = $(sort $(shell find $(1) -type f -name '$(2)' 2>/dev/null))

PARSERS := $(patsubst %.y,build/generated/%.c,$(call find,lang,*.y))
SCANNERS := $(patsubst %.l,build/generated/%.c,$(call find,lang,*.l))
EMBEDDED := $(call find,runtime/embed backends/report/page,*)
GENERATED := $(PARSERS) $(SCANNERS) build/generated/embedded_files.c
LIBRARY := $(filter-out $(EMBEDDED),$(call find,backends passes runtime lang,*.c)) $(GENERATED)
PROGRAM := $(LIBRARY) $(call find,cli,*.c)

TEST_SUPPORT := $(call find,tests/support,*.c) $(wildcard cli/unavailable.c)
TEST_PROGRAMS := $(patsubst %.c,build/%,$(call find,tests/unit tests/property,*_test.c))
TEST_SCRIPTS := $(call find,tests/cli,*.bats)
TEST_TOOLS := $(patsubst %.cc,build/%,$(call find,tests/tools,*.cc))

objects = $(patsubst %.c,build/$(1)/%.o,$(2))

.PHONY: all clean setup test
.DELETE_ON_ERROR:
.SECONDARY:
.SUFFIXES:

all: build/nerode

clean:
	rm -rf build

# ---- Building

build/nerode: $(call objects,release,$(PROGRAM))
	@echo 'LINK $@'
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) $(LDLIBS) -o $@

build/sanitize/nerode: $(call objects,sanitize,$(PROGRAM))
	@echo 'LINK $@'
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ $(LIBRARIES) $(LDLIBS) -o $@

# What flex and bison write is not ours to keep free of warnings.
warnings = $(if $(filter build/generated/% tests/%,$<),,$(WARNINGS))

build/release/%.o: %.c | $(PARSERS)
	@echo 'CC $<'
	@mkdir -p $(@D)
	@$(CC) $(BASE_FLAGS) $(warnings) $(CFLAGS) -MMD -MP -c $< -o $@

build/sanitize/%.o: %.c | $(PARSERS)
	@echo 'CC $< (sanitized)'
	@mkdir -p $(@D)
	@$(CC) $(BASE_FLAGS) $(warnings) $(SANITIZE) -MMD -MP -c $< -o $@

build/generated/%.c: %.y
	@mkdir -p $(@D)
	$(BISON) -Wall -Werror --defines=$(@:.c=.h) -o $@ $<

build/generated/%.c: %.l
	@mkdir -p $(@D)
	$(FLEX) -o $@ $<

build/generated/embedded_files.c: scripts/embed $(EMBEDDED)
	@echo 'EMBED $@'
	@mkdir -p $(@D)
	@scripts/embed $(EMBEDDED) >$@

-include $(call find,build/release build/sanitize,*.d)

# ---- Testing

build/tests/%_test: build/sanitize/tests/%_test.o $(call objects,sanitize,$(TEST_SUPPORT) $(LIBRARY))
	@echo 'LINK $@'
	@mkdir -p $(@D)
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ $(LIBRARIES) -lcmocka -ldl -o $@

build/tests/tools/%: tests/tools/%.cc
	@mkdir -p $(@D)
	$(CXX) -O1 $< $$($(PKG_CONFIG) --cflags --libs re2 libpcre2-8) -o $@

test: build/nerode $(TEST_PROGRAMS) $(TEST_TOOLS)
	@scripts/run-tests $(TEST_PROGRAMS) $(TEST_SCRIPTS)
