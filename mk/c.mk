# The C and C++ examples, and the C API's tests on the host.

.PHONY: test-c test-examples test-header test-archive test-abi test-fault test-docs pin freeze

C_OUT := $(BUILD)/c
C_TESTS := solve misuse threads cell
C_SUPPORT := ffi/tests/c/instance.c ffi/tests/c/judge.c
C_INPUTS := include/rap.h $(wildcard ffi/tests/c/*.h) $(HOST_LIBRARY)
C_COMPILE = mkdir -p $(@D) && $(CC) -std=c89 $(C_WARNINGS) -O1 -g -pthread -Iinclude -o $@ $(filter %.c %.a,$^)
CXX_COMPILE = mkdir -p $(@D) && $(CXX) -std=c++98 $(C_WARNINGS) -O1 -Iinclude -o $@ $(filter %.cpp %.a,$^)
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

$(BUILD)/plan: examples-c/plan.c include/rap.h $(HOST_LIBRARY)
	$(C_COMPILE)

$(BUILD)/mes: examples-c/mes.cpp include/rap.h include/rap.hpp $(HOST_LIBRARY)
	$(CXX_COMPILE)

run: $(BUILD)/plan
	$(BUILD)/plan
	$(CARGO) run --quiet --release -p robust-assignment-cli -- solve examples/factory.csv

$(C_OUT)/%-sanitized: ffi/tests/c/%.c $(C_SUPPORT) $(C_INPUTS)
	$(C_COMPILE) $(SANITIZE)

$(C_OUT)/%-valgrind: ffi/tests/c/%.c $(C_SUPPORT) $(C_INPUTS)
	$(C_COMPILE) -DWITH_VALGRIND

$(C_OUT)/wrapper: ffi/tests/c/wrapper.cpp include/rap.hpp $(C_INPUTS)
	$(CXX_COMPILE) -fno-exceptions -fno-rtti -nodefaultlibs -lc -lgcc

test: test-c test-examples test-header test-archive test-abi test-fault test-docs

test-c: $(C_TESTS:%=$(C_OUT)/%-sanitized) $(C_OUT)/wrapper
	for test in $^; do $$test || exit; done

# The sanitizers see only the C side of the shipped archive. Valgrind sees inside it.
.PHONY: test-valgrind
test-valgrind: $(C_TESTS:%=$(C_OUT)/%-valgrind)
	for test in $^; do valgrind --quiet --error-exitcode=1 --leak-check=full $$test || exit; done
	valgrind --quiet --error-exitcode=1 --tool=helgrind $(C_OUT)/threads-valgrind

test-examples: $(BUILD)/plan $(BUILD)/mes
	$(BUILD)/plan | diff -u ffi/tests/pinned/plan.txt -
	$(BUILD)/mes | diff -u ffi/tests/pinned/mes.txt -

test-header:
	ffi/tests/header.sh

test-archive test-abi test-fault test-docs: test-%: $(HOST_LIBRARY)
	ffi/tests/$*.sh host

# After adding to the C API.
pin: $(HOST_LIBRARY)
	ffi/tests/abi.sh host --pin
	ffi/tests/abi.sh i686-unknown-linux-gnu --pin

# Takes today's header as the first one. A release ends that right.
freeze: header
	@! git tag --list 'v*' | grep . || { echo "the first header is released, and stays"; false; }
	cp include/rap.h ffi/tests/first/rap.h
	$(MAKE) pin
