# make fuzz                runs every tests/fuzz/fuzz_NAME.c under libFuzzer, ASan and UBSan
# make fuzz-NAME           runs one; FUZZ_SECONDS is the time that each gets
#
# A target starts from tests/fuzz/seeds/NAME/ and from the files in FUZZ_SEEDS_NAME, and uses the
# words of tests/fuzz/NAME.dict. What it learns stays in build/fuzz/corpus/, and an input that
# breaks it is written to build/fuzz/.
FUZZ_SECONDS ?= 60
FUZZ_CC ?= clang
FUZZ_BUILD := build/fuzz
FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_FLAGS := -O2 -g -fsanitize=address,undefined -fno-sanitize-recover=all
# Edges guide the search. Tracing every comparison too took two fifths of the time, and the
# dictionaries and the hooks on strcmp find the words without it.
FUZZ_GUIDANCE := -fsanitize-coverage=inline-8bit-counters,pc-table \
                 -fsanitize-coverage-ignorelist=tests/fuzz/unguided.txt
FUZZ_COMPILE = $(FUZZ_CC) $(filter-out -fopenmp,$(LANGUAGE_FLAGS)) $(FUZZ_FLAGS) \
               -D__SANITIZE_ADDRESS__ $(FUZZ_GUIDANCE)
# The table readers call no library that leaks, so their fuzzers need not trace each allocation.
FUZZ_UNTRACED := malloc_context_size=0:quarantine_size_mb=2:intercept_strstr=0
$(addprefix fuzz-,table signal xlsx xls ods): export ASAN_OPTIONS := $(FUZZ_UNTRACED)
FUZZ_OBJECTS := $(patsubst %.c,$(FUZZ_BUILD)/objects/%.o, \
                  $(filter-out generator/cli/main.c,$(SOURCES)) $(BUILD)/templates.c)

FUZZ_SEEDS_table = $(wildcard samples/*.csv)
FUZZ_SEEDS_campaign = $(wildcard specs/*.yaml)
FUZZ_SEEDS_template = $(wildcard templates/*/*.md)
FUZZ_SEEDS_pdf = tests/e2e/stored/dossier/dossier.pdf tests/e2e/countersigned/dossier.pdf
FUZZ_SEEDS_html_signature = tests/e2e/stored/dossier/dossier.html
FUZZ_SEEDS_manifest = $(wildcard tests/e2e/stored/dossier/SHA256SUMS*)

# The longest input, in bytes. Short ones run many times faster, and hold all that a reader looks at.
FUZZ_LENGTH_table = 512
FUZZ_LENGTH_campaign = 2048
FUZZ_LENGTH_xlsx = 4096
FUZZ_LENGTH_ods = 2048
FUZZ_LENGTH_xls = 6144
FUZZ_LENGTH_signal = 3072

.PHONY: fuzz

fuzz:
	@.ci/packages install build fuzz
	@$(MAKE) -j$(JOBS) $(FUZZ_NAMES:%=$(FUZZ_BUILD)/fuzz_%)
	@$(MAKE) $(FUZZ_NAMES:%=fuzz-%)

fuzz-%: $(FUZZ_BUILD)/fuzz_%
	@mkdir -p $(FUZZ_BUILD)/corpus/$*
	@for seed in $(FUZZ_SEEDS_$*) $(wildcard tests/fuzz/seeds/$*/*); do \
	    cp $$seed $(FUZZ_BUILD)/corpus/$*/$$(echo $$seed | tr / -); done
	LSAN_OPTIONS=suppressions=$(abspath tests/support/leaks.txt):print_suppressions=0 \
	    $< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -entropic=0 -print_funcs=0 -verbosity=0 -print_final_stats=1 \
	    -artifact_prefix=$(FUZZ_BUILD)/$*- $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) \
	    $(addprefix -max_len=,$(FUZZ_LENGTH_$*)) $(FUZZ_BUILD)/corpus/$*

$(FUZZ_BUILD)/fuzz_%: $(FUZZ_BUILD)/objects/tests/fuzz/fuzz_%.o $(FUZZ_BUILD)/libqualify.a
	@echo "link $@"
	@$(FUZZ_CC) $(FUZZ_FLAGS) -fsanitize=fuzzer -o $@ $^ $(LIBRARY_LDLIBS)

$(FUZZ_BUILD)/libqualify.a: $(FUZZ_OBJECTS)
	@rm -f $@
	@$(AR) rcs $@ $^

$(FUZZ_BUILD)/objects/%.o: %.c | libraries
	@echo "compile $< for fuzzing"
	@mkdir -p $(@D)
	@$(FUZZ_COMPILE) -MMD -MP -c -o $@ $<

-include $(shell find $(FUZZ_BUILD)/objects -name '*.d' 2>/dev/null)
