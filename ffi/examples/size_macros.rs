//! Prints the header's size macros. `make header` keeps the output in `ffi/header/sizes.h`.

fn main() {
    for (name, size) in rap::sizes::MACROS {
        let [base, task, resource, link, group, membership] = size.footprint.coefficients();
        let base = base + size.allowance;
        println!("#define {name}(tasks, resources, links, groups, memberships) \\");
        println!(
            "    ({base} + {task} * RAP_WIDE(tasks) + {resource} * RAP_WIDE(resources) + {link} * RAP_WIDE(links) + \\"
        );
        println!("     {group} * RAP_WIDE(groups) + {membership} * RAP_WIDE(memberships))");
    }
}
