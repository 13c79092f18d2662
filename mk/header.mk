# include/rap.h is generated, and committed so that C users need no Rust.

.PHONY: header test-header-is-current

SIZE_MACROS = $(CARGO) run --quiet -p robust-assignment-ffi --example size_macros
CBINDGEN = $(CARGO) check --quiet -p robust-assignment --features header

header:
	@mkdir -p $(BUILD)
	$(SIZE_MACROS) >$(BUILD)/sizes.h
	cp $(BUILD)/sizes.h ffi/header/sizes.h
	$(CBINDGEN)

# That the size macros are current is for test-c to show.
test: test-header-is-current
test-header-is-current:
	@mkdir -p $(BUILD) && rm -f $(BUILD)/generated.h
	RAP_HEADER=$(BUILD)/generated.h $(CBINDGEN)
	diff -u include/rap.h $(BUILD)/generated.h || { echo "stale header: run 'make header'"; false; }
