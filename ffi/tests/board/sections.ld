ENTRY(reset)

SECTIONS {
    .text : { KEEP(*(.start)) *(.text*) *(.rodata* .srodata*) . = ALIGN(8); } > flash
    .data : { data_start = .; *(.data* .sdata*) . = ALIGN(8); data_end = .; } > ram AT > flash
    .bss : { *(.bss* .sbss*) bss_end = .; } > ram
    data_image = LOADADDR(.data);
    stack_top = ORIGIN(ram) + LENGTH(ram);
}
