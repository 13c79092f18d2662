//! A given plan is a head start: it can improve the result, and never makes it wrong.

use robust_assignment::{Auto, Error, LinkId, Options, Solver};

use crate::support::brute_force::BruteForce;
use crate::support::generate::{self, Costs};
use crate::support::memory::JunkBuffer;
use crate::support::random::Random;
use crate::support::run::{Algorithm, Report, Run};

#[test]
fn any_list_of_links_is_a_harmless_start() {
    for seed in 0..1000 {
        let instance = generate::small(seed);
        let brute_force = BruteForce::new(&instance);
        let optimum = brute_force.optimum();
        let random = &mut Random::new(seed);
        let share = random.pick(&[0, 40, 80, 100]);
        let chosen: Vec<_> = instance.link_ids().filter(|_| random.chance(share)).collect();
        let mut with_repeats = [&chosen[..], &chosen[..chosen.len() / 3]].concat();
        random.shuffle(&mut with_repeats);
        for algorithm in Algorithm::ALL {
            let run = Run { warm_start: Some(&with_repeats), junk: seed, ..algorithm.run() };
            let report = run.verified(&instance, optimum);
            if brute_force.is_robust(&chosen) {
                assert!(report.cost.unwrap() <= instance.cost(&chosen), "{run:?} on {instance:?}");
            }
        }
    }
}

#[test]
fn started_from_the_optimum_no_method_ends_with_a_worse_plan() {
    let mut improved = 0;
    for seed in 0..60 {
        let instance = generate::fractional(seed, 9, Costs::Spread);
        let best = Algorithm::Auto.run().with_ample_buffer().solve(&instance);
        for algorithm in Algorithm::ALL {
            let warm = Run { warm_start: Some(&best.links), ..algorithm.run() };
            assert_eq!(warm.solve(&instance).cost, best.cost, "{warm:?} on {instance:?}");
        }
        improved += u32::from(Algorithm::Ears.run().solve(&instance).cost > best.cost);
    }
    assert!(improved > 0, "these problems are too easy to show the start being used");
}

#[test]
fn a_refused_start_names_the_position_and_leaves_the_solver_as_it_was() {
    let instance = generate::fractional(0, 6, Costs::Spread);
    let mut buffer = JunkBuffer::new(Algorithm::Auto.least_bytes(&instance), 0);
    let options = Options::new().with_seed(0);
    let mut solver = Solver::<Auto>::new(instance.problem(), &options, &mut buffer).unwrap();
    let past_the_end = LinkId(instance.links.len() as u32);
    let refusal = solver.warm_start(&[LinkId(0), LinkId(1), past_the_end]);
    assert_eq!(refusal, Err(Error::UnknownPlanLink { position: 2 }));
    solver.step(1);
    assert_eq!(solver.warm_start(&[LinkId(0)]), Err(Error::AlreadyStarted));
    assert_eq!(Report::of(&solver.solve()), Algorithm::Auto.run().solve(&instance));
}
