# Rules for GNU make that turn NAME.nrd, NAME.abnf or NAME.jff into
#
#     NAME.c with NAME.h    NAME.svg  NAME.png  NAME.pdf    NAME.html    NAME.checked
#
#     NERODE        the program
#     NERODEFLAGS   its options; each command takes those that it has
#     NERODENAME    the definitions, or the ABNF rule, to take from the file
#     NERODEDEPS    the folder that remembers which files each output was made from

NERODE ?= @PREFIX@/bin/nerode
NERODEDEPS ?= .nerode

# Any name as one word of the shell.
nerode_quote = '$(subst ','\'',$(1))'

# $(call nerode_run,COMMAND,OUTPUT)
define nerode_run
@mkdir -p $(call nerode_quote,$(NERODEDEPS))
$(NERODE) $(1) --shared-options $(NERODEFLAGS) \
    $(call nerode_quote,$<$(if $(filter check,$(1)),,$(addprefix :,$(NERODENAME)))) \
    -o $(call nerode_quote,$(2)) -MP -MF $(call nerode_quote,$(NERODEDEPS)/$(subst /,+,$(2)).d)
endef

define nerode_rules
%.c %.h: %.$(1)
	$$(call nerode_run,c --header $$(call nerode_quote,$$*.h),$$*.c)
%.svg: %.$(1)
	$$(call nerode_run,draw,$$@)
%.png: %.$(1)
	$$(call nerode_run,draw,$$@)
%.pdf: %.$(1)
	$$(call nerode_run,draw,$$@)
%.html: %.$(1)
	$$(call nerode_run,explain,$$@)
%.checked: %.$(1)
	$$(call nerode_run,check,$$@)
endef

$(foreach nerode_format,nrd abnf jff,$(eval $(call nerode_rules,$(nerode_format))))

# Otherwise make deletes the C as an intermediate file, and makes it again the next time.
.PRECIOUS: %.c %.h

# The first rule of a dependency file would become the default goal.
nerode_default_goal := $(.DEFAULT_GOAL)
-include $(wildcard $(NERODEDEPS)/*.d)
.DEFAULT_GOAL := $(nerode_default_goal)
