DEMO_IDENTITY := out/demo-identity
DEMO_PHASES := $(addprefix wishbone-phase-,1 2 3 4)
DEMO_CAMPAIGNS := $(DEMO_PHASES) wishbone-step-down
DEMO_COMPONENT := knuckle
DEMO_TREND := wishbone-trend
DEMO_SIGNING := --key $(DEMO_IDENTITY)/signer.key --cert $(DEMO_IDENTITY)/signer.crt

.PHONY: demo

# The identity is new at each run, so it never expires. Its key has no password, whatever the
# environment holds for real ones.
demo: export QUALIFY_KEY_PASSWORD :=
demo:
	@.ci/packages install build fonts
	@$(MAKE) -j$(JOBS) $(PROGRAM)
	@rm -f $(addprefix $(DEMO_IDENTITY)/,ca.crt signer.crt signer.key)
	$(PROGRAM) keygen --name 'Demonstration signer' -o $(DEMO_IDENTITY) >/dev/null
	@echo
	$(PROGRAM) build $(DEMO_CAMPAIGNS:%=specs/%.yaml) specs/components/$(DEMO_COMPONENT).yaml $(DEMO_SIGNING)
	@echo
	$(PROGRAM) diff $(DEMO_PHASES:%=out/%) -o out/$(DEMO_TREND) $(DEMO_SIGNING)
	@echo
	@for name in $(DEMO_CAMPAIGNS) $(DEMO_COMPONENT) $(DEMO_TREND); do \
	    $(PROGRAM) verify out/$$name --trust $(DEMO_IDENTITY)/ca.crt --recompute || exit; done
	@printf '\nOpen these:\n'
	@printf '  %-36s %s\n' \
	    out/wishbone-phase-4/dossier.pdf 'the signed dossier of the qualified design' \
	    out/wishbone-phase-4/dossier.html 'the same for a browser' \
	    out/$(DEMO_TREND)/diff.pdf 'the trend over the four phases' \
	    out/$(DEMO_COMPONENT)/dossier.pdf 'a simulated component with three load cases' \
	    out/index.html 'every dossier, with its verdict'
