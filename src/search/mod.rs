//! Branch-and-cut, as a resumable state machine.

mod branching;
mod presolve;
mod tree;

use branching::{Brancher, Choice};
pub(crate) use tree::NODE_BYTES;
use tree::{Fixing, Tree};

use crate::arena::Arena;
use crate::network::{Scope, mark};
use crate::planner::{Finish, Planner};
use crate::relaxation::{self, Relaxation, Sizes, Solve};
use crate::simplex::Domain;
use crate::simplex::real::Real;
use crate::solver::Drive;
use crate::{Dimensions, Footprint, LinkId, Method, Options, Progress};

/// Finds the cheapest plan and proves it. Stopped early, it has a verified plan and a valid bound.
#[derive(Default)]
pub struct Auto<'a> {
    relaxation: Relaxation<'a>,
    tree: Tree<'a>,
    brancher: Brancher,
    scratch: &'a mut [[LinkId; 2]],
    stage: Stage,
    last_estimate: Real,
    root_cost: u64,
    rounded_at: u64,
    nodes: u64,
    has_branched: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
enum Stage {
    #[default]
    DropUseless,
    DropDominated,
    Open,
    Root,
    RootRounded,
    RootFix,
    Node,
    NodeProposed,
    Branch,
    Backtrack,
    Done,
}

impl Auto<'_> {
    /// A buffer size beyond which a solve hardly gains. Most of it is never touched.
    pub const fn comfortable_bytes(dimensions: Dimensions) -> u64 {
        Sizes::lavish_bytes(dimensions)
    }
}

impl<'a> Method<'a> for Auto<'a> {
    const FOOTPRINT: Footprint = relaxation::FOOTPRINT;
}

impl<'a> Drive<'a> for Auto<'a> {
    fn load(&mut self, planner: &mut Planner<'a>, _: &Options, arena: &mut Arena<'a>) {
        let size = planner.network.problem.dimensions();
        (planner.patience, planner.finish) = (16, Finish::Rough);
        self.tree.load_trail(size.links as usize, arena);
        self.scratch = arena.take(size.resources as usize);
        let nodes = self.relaxation.load(size, true, arena);
        self.tree.load_nodes(nodes, arena);
        self.brancher = Brancher::default();
        (self.stage, self.rounded_at, self.has_branched) = (Stage::DropUseless, 0, false);
    }

    fn advance(&mut self, planner: &mut Planner<'a>) -> Progress {
        if planner.is_settled() && self.stage != Stage::Done {
            self.stage = Stage::Done;
            if !planner.best.is_minimal {
                planner.propose(Finish::FreeLinks, &|_, marks| marks & mark::BEST != 0);
            }
            return Progress::Running;
        }
        let cost = planner.best.cost.unwrap_or(0);
        match self.stage {
            Stage::DropUseless => {
                presolve::drop_useless_links(planner);
                self.stage = Stage::DropDominated;
            }
            Stage::DropDominated => {
                presolve::drop_dominated_links(&mut planner.network, self.scratch);
                self.stage = Stage::Open;
            }
            Stage::Open => {
                self.relaxation.open(&planner.network, cost);
                presolve::fix_forced_links(&planner.network, &mut self.relaxation);
                self.solve(Stage::Root, 0, cost);
            }
            Stage::Root => match self.relaxation.advance(&mut planner.network) {
                Solve::Pending => {}
                Solve::Pruned => planner.raise_bound(cost),
                Solve::Done => self.root_solved(planner, cost),
            },
            Stage::RootRounded => self.solve(Stage::Root, 3, cost),
            Stage::RootFix => {
                let relaxation = &mut self.relaxation;
                relaxation.begin(0, Some(cost - relaxation.price_step));
                let margin = relaxation.proof.margin(cost - relaxation.price_step);
                let network = &mut planner.network;
                for link in network.links(Scope::All) {
                    let reduced = relaxation.reduced[link.index()];
                    if relaxation.domain(link) == Domain::OPEN
                        && reduced.abs() > margin
                        && (reduced < 0) == network.has(link, mark::BEST)
                    {
                        relaxation.set_domain(link, Domain::fixed(reduced < 0));
                    }
                }
                relaxation.drop_fixed(network);
                relaxation.admit_all(network, 16 * network.tasks() + 200);
                self.root_cost = cost;
                if self.has_branched {
                    self.resume(cost);
                } else {
                    self.has_branched = true;
                    self.solve(Stage::Node, 1, cost);
                }
            }
            Stage::Node => match self.relaxation.advance(&mut planner.network) {
                Solve::Pending => {}
                Solve::Pruned => {
                    self.brancher.learn(&mut self.relaxation);
                    self.stage = Stage::Backtrack;
                }
                Solve::Done => self.node_solved(planner, cost),
            },
            Stage::NodeProposed => {
                let relaxation = &mut self.relaxation;
                if relaxation.proof.margin(cost - relaxation.price_step) < 0 {
                    self.stage = Stage::Backtrack;
                } else if let Some(fixing) = branching::any_open_link(relaxation, &planner.network)
                {
                    self.tree.branch(relaxation, fixing);
                    self.enter_node(cost);
                } else {
                    self.stage = Stage::Backtrack;
                }
            }
            Stage::Branch => match self.brancher.step(&mut self.relaxation, &mut planner.network) {
                Choice::Pending => {}
                Choice::Branch(fixing) => {
                    self.tree.branch(&mut self.relaxation, fixing);
                    self.enter_node(cost);
                }
                Choice::Implied(fixing) => {
                    self.tree.imply(&mut self.relaxation, fixing);
                    self.solve(Stage::Node, 0, cost);
                }
            },
            Stage::Backtrack => {
                let lower = planner.lower_bound;
                let revisit = (cost - lower) * 10 < (self.root_cost - lower) * 8;
                let eager = if revisit { 0 } else { lower + (cost - lower) / 2 + 1 };
                if self.tree.backtrack(&mut self.relaxation, 0, eager, cost) {
                    planner.raise_bound(self.tree.lower_bound());
                    self.enter_node(cost);
                } else {
                    planner.raise_bound(self.tree.waiting_bound());
                    if revisit {
                        self.relaxation.renew_patience();
                        self.solve(Stage::Root, 3, cost);
                    } else {
                        self.resume(cost);
                    }
                }
            }
            Stage::Done => return Progress::Finished,
        }
        Progress::Running
    }

    fn unused_bytes(&self) -> u64 {
        self.relaxation.unused_bytes(Some(self.tree.used))
    }
}

impl Auto<'_> {
    fn resume(&mut self, cost: u64) {
        if self.tree.resume(&mut self.relaxation) {
            self.enter_node(cost);
        } else {
            self.stage = Stage::Backtrack;
        }
    }

    fn enter_node(&mut self, cost: u64) {
        self.nodes += 1;
        self.relaxation.renew_patience();
        self.solve(Stage::Node, 1, cost);
    }

    fn solve(&mut self, stage: Stage, rounds: u32, cost: u64) {
        self.relaxation.begin(rounds, Some(cost - self.relaxation.price_step));
        self.stage = stage;
    }

    fn root_solved(&mut self, planner: &mut Planner, cost: u64) {
        let relaxation = &self.relaxation;
        planner.raise_bound(relaxation.proof.bound(relaxation.price_step));
        self.tree.raise_bound(planner.lower_bound);
        let is_whole = relaxation.fractional().next().is_none();
        let work = planner.network.work.spent();
        if relaxation.is_converged || relaxation.is_stuck {
            let finish = if is_whole && relaxation.is_converged {
                Finish::FreeLinks
            } else {
                Finish::Minimal
            };
            planner.propose(finish, &|link, _| relaxation.value(link) > 0.4);
            self.stage = Stage::RootFix;
        } else if work > 2 * self.rounded_at + 20_000_000 {
            self.rounded_at = work;
            planner.propose(Finish::Minimal, &|link, _| relaxation.value(link) > 0.4);
            self.stage = Stage::RootRounded;
        } else {
            self.solve(Stage::Root, 3, cost);
        }
    }

    fn node_solved(&mut self, planner: &mut Planner, cost: u64) {
        let relaxation = &mut self.relaxation;
        self.brancher.learn(relaxation);
        self.tree.raise_bound(relaxation.proof.bound(relaxation.price_step));
        let is_whole = relaxation.fractional().next().is_none();
        if is_whole && !relaxation.is_converged && !relaxation.is_stuck {
            return self.solve(Stage::Node, 2, cost);
        }
        if is_whole || relaxation.is_stuck {
            planner.propose(Finish::Minimal, &|link, _| relaxation.value(link) > 0.4);
            self.stage = Stage::NodeProposed;
            return;
        }
        let margin = relaxation.proof.margin(cost - relaxation.price_step);
        for column in 0..relaxation.lp.matrix.columns() {
            let link = relaxation.columns[column].link;
            let reduced = relaxation.reduced[link.index()];
            if reduced.abs() > margin
                && relaxation.domain(link) == Domain::OPEN
                && !relaxation.lp.is_basic(column)
            {
                self.tree.imply(relaxation, Fixing::new(link, reduced < 0));
            }
        }
        planner.network.work.charge(relaxation.lp.matrix.columns(), 10);
        let may_probe = relaxation.lp.is_fresh();
        self.brancher.start(relaxation, &planner.network, may_probe);
        self.stage = Stage::Branch;
    }
}
