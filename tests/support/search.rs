//! An exact optimum for problems past brute force, up to about ten tasks, with no LP.
//!
//! A plan that is not robust has a shortage, and each robust plan that contains it has one of the
//! links out of that shortage. So branch on these links. For a bound, keep charging a shortage
//! the least price left on its links and take that off all of them, until the free links are robust.

use robust_assignment::LinkId;

use super::instance::Instance;
use super::oracle::Oracle;

/// The cost of the cheapest robust plan, if there is one.
pub fn optimum(instance: &Instance) -> Option<u64> {
    let prices = (0..instance.links.len()).map(|link| Some(instance.price(link))).collect();
    let mut search = Search { instance, oracle: Oracle::new(instance), best: None };
    search.explore(prices, 0);
    search.best
}

/// What each link still costs: nothing once it is bought, `None` once it is ruled out.
type Prices = Vec<Option<u64>>;

struct Search<'a> {
    instance: &'a Instance,
    oracle: Oracle<'a>,
    best: Option<u64>,
}

impl Search<'_> {
    fn explore(&mut self, mut prices: Prices, spent: u64) {
        let best = self.best.unwrap_or(u64::MAX);
        let (mut left, mut bound) = (prices.clone(), spent);
        let mut choices = Vec::new();
        while let Some(exits) = self.exits(&left) {
            let Some(charge) = exits.iter().filter_map(|&link| left[link]).min() else {
                return;
            };
            exits.iter().for_each(|&link| left[link] = left[link].map(|price| price - charge));
            bound += charge;
            if bound >= best {
                return;
            }
            choices.push(exits);
        }
        let Some(mut exits) = choices.into_iter().min_by_key(Vec::len) else {
            self.best = Some(best.min(spent));
            return;
        };
        for (price, left) in prices.iter_mut().zip(&left) {
            price.take_if(|_| left.is_some_and(|left| bound + left >= best));
        }
        exits.sort_by_key(|&link| left[link]);
        for link in exits {
            let Some(price) = prices[link] else { continue };
            prices[link] = Some(0);
            self.explore(prices.clone(), spent + price);
            prices[link] = None;
        }
    }

    /// Links of which one must be bought, unless the free links are robust already.
    fn exits(&self, prices: &Prices) -> Option<Vec<usize>> {
        let free: Vec<bool> = prices.iter().map(|&price| price == Some(0)).collect();
        let shortage = self.oracle.shortage(&free)?;
        let is_exit = |id: &LinkId| {
            let link = self.instance.links[id.index()];
            shortage.tasks[link.task().index()]
                && !shortage.resources[link.resource().index()]
                && !shortage.failed.contains(id)
                && prices[id.index()].is_some()
        };
        Some(self.instance.link_ids().filter(is_exit).map(|id| id.index()).collect())
    }
}
