# make          builds build/qualify; installs nothing, and names the packages that it lacks
# make demo     turns the measured wishbone campaigns into signed dossiers under out/
# make test     runs the tests (SANITIZE=1: under ASan and UBSan)
# make lint     runs clang-format, clang-tidy and the compiler's strict warnings

VERSION := 1.1.0
BUILD := build$(if $(SANITIZE),/sanitize)
PROGRAM := $(BUILD)/qualify
JOBS := $(shell nproc)
PYTHON ?= /usr/bin/python3
MAKEFLAGS += --no-print-directory

LIBRARIES := libcmark-gfm pangocairo glib-2.0 lcms2 gsl yaml-0.1 libcrypto libssl jansson libzip expat zlib \
             libturbojpeg libexif
LIBRARY_CFLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES) 2>/dev/null))
LIBRARY_LDLIBS := $(shell pkg-config --libs $(LIBRARIES) 2>/dev/null) -lm

# No fused multiply-add, so that the same input gives the same digits on every processor.
CFLAGS ?= -O2 -g
LANGUAGE_FLAGS := -std=c17 -D_GNU_SOURCE -DQUALIFY_VERSION=\"$(VERSION)\" -I. $(LIBRARY_CFLAGS) \
                  -fopenmp -ffp-contract=off -fno-math-errno
WARNINGS := -Wall -Wextra
STRICT_WARNINGS := $(WARNINGS) -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wcast-qual \
                   -Wstrict-prototypes -Wmissing-prototypes -Wold-style-definition -Wvla \
                   -Wwrite-strings -Wformat=2 -Wundef -Wdouble-promotion -Wenum-conversion
SANITIZERS := $(if $(SANITIZE),-fsanitize=address -fsanitize=undefined -fno-sanitize-recover=all)
COMPILE = $(CC) $(LANGUAGE_FLAGS) $(WARNINGS) $(SANITIZERS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -fopenmp $(SANITIZERS) $(CFLAGS) -Wl,--as-needed $(LDFLAGS)

SOURCES := $(sort $(shell find estimators renderers generator -name '*.c'))
TEMPLATES := $(sort $(shell find templates -type f))
MAIN_OBJECT := $(BUILD)/objects/generator/cli/main.o
OBJECTS := $(filter-out $(MAIN_OBJECT),$(SOURCES:%.c=$(BUILD)/objects/%.o)) $(BUILD)/templates.o
ARCHIVE := $(BUILD)/libqualify.a

.PHONY: all libraries clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(PROGRAM)

libraries:
	@pkg-config --exists $(LIBRARIES) 2>/dev/null || { \
	    .ci/packages missing build fonts; \
	    echo 'Install them, or run `make demo`, which does.'; exit 1; }

$(PROGRAM): $(MAIN_OBJECT) $(ARCHIVE)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(LIBRARY_LDLIBS)

$(ARCHIVE): $(OBJECTS)
	@rm -f $@
	@$(AR) rcs $@ $^

# The innermost loops of the integrator are short, and gain from being unrolled. No floating-point trap is
# ever set, and saying so lets a loop that chooses between two values run on vector instructions.
$(BUILD)/objects/estimators/%.o: LANGUAGE_FLAGS += -fpeel-loops -fno-trapping-math $(STRING_FLAGS)

# The C library clears and copies a small matrix several times as fast as the compiler's `rep` instructions.
STRING_FLAGS := $(shell $(CC) -mstringop-strategy=libcall -E - </dev/null >/dev/null 2>&1 && echo -mstringop-strategy=libcall)

# The version is compiled into those that name it.
$(patsubst %.c,$(BUILD)/objects/%.o,$(shell grep -rl --include=*.c QUALIFY_VERSION generator tests)): Makefile

$(BUILD)/objects/%.o: %.c | libraries
	@echo "compile $<"
	@mkdir -p $(@D)
	@$(COMPILE) -MMD -MP -c -o $@ $<

# The folders are prerequisites too, so that a removed template leaves the program.
$(BUILD)/templates.c: $(TEMPLATES) $(shell find templates -type d) generator/support/embed.sh
	@mkdir -p $(@D)
	@generator/support/embed.sh $(TEMPLATES) > $@

$(BUILD)/templates.o: $(BUILD)/templates.c | libraries
	@$(COMPILE) -c -o $@ $<

clean:
	rm -rf build

include $(wildcard specs/demo.mk tests/*.mk tests/*/*.mk debian/install.mk)
-include $(shell find $(BUILD)/objects -name '*.d' 2>/dev/null)
