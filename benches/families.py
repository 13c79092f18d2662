"""Nine seeded families of problems. Each problem has a robust plan."""

import heapq
import math
from collections.abc import Callable
from random import Random
from typing import NamedTuple

from .flow import is_robust
from .problem import Link, Problem


def any_cost(random: Random) -> int:
    return random.randint(1, 1000)


def all_pairs(tasks: int, resources: int, random: Random) -> list[Link]:
    return [Link(task, resource, any_cost(random)) for task in range(tasks) for resource in range(resources)]


def chain_and_more(tasks: int, resources: int, links_each: int, random: Random) -> list[Link]:
    """A hidden chain gives each task two resources and the problem a plan; the rest fall anywhere."""
    chain = list(range(resources))
    random.shuffle(chain)
    links: list[Link] = []
    for task in range(tasks):
        reached = {chain[task], chain[(task + 1) % resources]}
        while len(reached) < min(links_each, resources):
            reached.add(random.randrange(resources))
        links.extend(Link(task, resource, any_cost(random)) for resource in sorted(reached))
    return links


def has_plan(problem: Problem) -> bool:
    return is_robust(problem, range(len(problem.links)))


def dense(size: int, random: Random) -> Problem:
    """Each task can use each resource."""
    return Problem(size, [1] * size, all_pairs(size, size, random))


def sparse(size: int, random: Random) -> Problem:
    """Each task can use five resources."""
    return Problem(size, [1] * size, chain_and_more(size, size, 5, random))


def spare(size: int, random: Random) -> Problem:
    """Five resources for every four tasks."""
    resources = size + max(size // 4, 1)
    return Problem(size, [1] * resources, chain_and_more(size, resources, 6, random))


def mixed(size: int, random: Random) -> Problem:
    """A coin decides whether a link is safe, which doubles its cost."""
    links = [
        link._replace(cost=2 * link.cost, vulnerable=False) if random.getrandbits(1) else link
        for link in chain_and_more(size, size, 6, random)
    ]
    return Problem(size, [1] * size, links)


def floor(size: int, random: Random) -> Problem:
    """Points in a square: a task reaches its eight nearest resources and two of a chain."""
    stations = [complex(random.random(), random.random()) for _ in range(size)]
    links: list[Link] = []
    for task in range(size):
        place = complex(random.random(), random.random())
        costs = [round(1000 * abs(station - place)) + 1 for station in stations]
        nearest = heapq.nsmallest(8, range(size), key=costs.__getitem__)
        reached = sorted({task, (task + 1) % size, *nearest})
        links.extend(Link(task, resource, costs[resource]) for resource in reached)
    return Problem(size, [1] * size, links)


def unit(size: int, random: Random) -> Problem:
    """Three random assignments laid over each other and thinned by up to a tenth. All costs are 1."""
    while True:
        layers = [random.sample(range(size), size) for _ in range(3)]
        links = sorted({Link(task, layer[task], 1) for layer in layers for task in range(size)})
        if has_plan(Problem(size, [1] * size, links)):
            break
    for _ in range(3 * size // 10):
        dropped = random.choice(links)
        thinner = [link for link in links if link != dropped]
        if has_plan(Problem(size, [1] * size, thinner)):
            links = thinner
    return Problem(size, [1] * size, links)


def lines(size: int, random: Random) -> Problem:
    """Whole lines fail. Each serves four tasks, and there is one more than the tasks need."""
    count = math.ceil(size / 4) + 1
    return Problem(size, [4] * count, all_pairs(size, count, random), "resources")


def tools(size: int, random: Random) -> Problem:
    """Each link needs one tool, and tools fail. One link in ten is installed."""
    count = max(size // 2, 4)
    while True:
        links = [
            link._replace(installed=random.randrange(10) == 0, groups=(random.randrange(count),))
            for link in chain_and_more(size, size + 1, 6, random)
        ]
        problem = Problem(size, [1] * (size + 1), links, "groups")
        if has_plan(problem):
            return problem


def cover(size: int, random: Random) -> Problem:
    """The paper's reduction of a set cover with `size` elements and twice as many sets.

    Task i and resource i form a pair: one for each element, and an entry and an exit for each set.
    Only the elements' links fail, and the way round leads through the paid link of one of their sets.
    """
    pairs = 5 * size
    links = [Link(element, element, 0) for element in range(size)]
    for index, entry in enumerate(range(size, pairs, 2)):
        exit_ = entry + 1
        members = sorted({index % size, *random.sample(range(size), 3)})
        free = [(entry, entry), (exit_, exit_)]
        free += [ends for element in members for ends in ((element, entry), (exit_, element))]
        links.append(Link(entry, exit_, random.randint(20, 60), vulnerable=False))
        links.extend(Link(task, resource, 0, vulnerable=False) for task, resource in free)
    return Problem(pairs, [1] * pairs, links)


class Family(NamedTuple):
    generate: Callable[[int, Random], Problem]
    # The size for the comparison with the cut formulation.
    size: int
    # Where to start looking for a size at which the paper's integer program takes a second or more.
    paper_size: int


FAMILIES = {
    "dense": Family(dense, 60, 6),
    "sparse": Family(sparse, 200, 8),
    "spare": Family(spare, 100, 8),
    "mixed": Family(mixed, 24, 11),
    "floor": Family(floor, 60, 6),
    "unit": Family(unit, 100, 22),
    "lines": Family(lines, 100, 30),
    "tools": Family(tools, 12, 15),
    "cover": Family(cover, 30, 24),
}


def generate(family: str, size: int, seed: int) -> Problem:
    return FAMILIES[family].generate(size, Random(f"{family}-{size}-{seed}"))
