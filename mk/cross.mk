# The slow tests: the shipped archive on other targets, under emulation.

CROSS_TARGETS := i686-unknown-linux-gnu powerpc-unknown-linux-gnu i686-pc-windows-gnu \
    thumbv7em-none-eabihf thumbv6m-none-eabi riscv32imc-unknown-none-elf

.PHONY: cross $(CROSS_TARGETS:%=cross-%)

cross: $(CROSS_TARGETS:%=cross-%)

$(C_OUT)/plans: ffi/tests/c/plans.c ffi/tests/c/instance.c $(C_INPUTS)
	$(C_COMPILE)

$(BUILD)/host/plans.txt: $(C_OUT)/plans
	$< >$@

$(CROSS_TARGETS:%=cross-%): cross-%: $(BUILD)/%/librap.a $(BUILD)/host/plans.txt
	ffi/tests/archive.sh $*
	ffi/tests/abi.sh $*
	ffi/tests/plans.sh $*
