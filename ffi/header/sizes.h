#define RAP_EARS_BYTES(tasks, resources, links, groups, memberships) \
    (896 + 76 * RAP_WIDE(tasks) + 44 * RAP_WIDE(resources) + 5 * RAP_WIDE(links) + \
     8 * RAP_WIDE(groups) + 8 * RAP_WIDE(memberships))
#define RAP_ROUNDING_BYTES(tasks, resources, links, groups, memberships) \
    (8192 + 960 * RAP_WIDE(tasks) + 96 * RAP_WIDE(resources) + 28 * RAP_WIDE(links) + \
     8 * RAP_WIDE(groups) + 8 * RAP_WIDE(memberships))
#define RAP_AUTO_BYTES(tasks, resources, links, groups, memberships) \
    (8192 + 960 * RAP_WIDE(tasks) + 96 * RAP_WIDE(resources) + 28 * RAP_WIDE(links) + \
     8 * RAP_WIDE(groups) + 8 * RAP_WIDE(memberships))
#define RAP_BOUND_BYTES(tasks, resources, links, groups, memberships) \
    (8192 + 960 * RAP_WIDE(tasks) + 96 * RAP_WIDE(resources) + 28 * RAP_WIDE(links) + \
     8 * RAP_WIDE(groups) + 8 * RAP_WIDE(memberships))
#define RAP_CHECK_BYTES(tasks, resources, links, groups, memberships) \
    (640 + 76 * RAP_WIDE(tasks) + 44 * RAP_WIDE(resources) + 5 * RAP_WIDE(links) + \
     8 * RAP_WIDE(groups) + 8 * RAP_WIDE(memberships))
#define RAP_CELL_BYTES(tasks, resources, links, groups, memberships) \
    (1024 + 128 * RAP_WIDE(tasks) + 88 * RAP_WIDE(resources) + 7 * RAP_WIDE(links) + \
     8 * RAP_WIDE(groups) + 8 * RAP_WIDE(memberships))
