//! The search for one strategy's best settings: successive halving over the length of a run, first of the cache
//! policies and then of the parameters, and at last the winner and the defaults on fresh seeds.

use super::lengths::{Length, Lengths, Sitting};
use super::options::{Goal, Score};
use super::space::{Candidate, Space, with};
use crate::experiment::Summary;

/// A policy that trails the best by more than this share in runs of a third is not tried at full length.
const HOPELESS: f64 = 0.05;
/// The share of a policy's progress from an eighth to a third that it is credited with making again.
const MOMENTUM: f64 = 0.7;
/// The grid of three decisions by two replacements, and the scenario's own policy.
const GRID: usize = 7;
/// Allows for rounding in sums of costs.
const SLACK: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq)]
enum Round {
    Start,
    Policies,
    BestPolicies,
    /// Repeated while it finds something better. It holds the work that is left for that.
    Parameters(f64),
    BestParameters,
    Final,
    Confirming,
}

pub(super) struct Trial {
    pub candidate: Candidate,
    pub sitting: Sitting,
    /// A failure is kept as its message.
    pub outcome: Option<Result<Summary, String>>,
}

pub(super) struct Search {
    pub kind: String,
    pub space: Space,
    pub trials: Vec<Trial>,
    /// The best that a whole round has shown.
    pub leader: Candidate,
    round: Round,
    entrants: Vec<Candidate>,
    length: Length,
    /// The best policies, the leader's first.
    policies: Vec<usize>,
    /// The work that is left for searching, in full runs.
    allowance: f64,
    fresh_seeds: u32,
    default_seeds: u32,
}

impl Search {
    /// `budget` is at least 1.
    pub fn new(kind: &str, space: Space, budget: f64, seeds: u32) -> Self {
        let fresh_seeds = seeds.min(if budget < 3.0 { 1 } else { (budget as u32 / 4).max(2) });
        let default_seeds =
            if budget >= 4.0 * f64::from(fresh_seeds) + 1.0 { fresh_seeds } else { (budget >= 4.0).into() };
        Self {
            kind: kind.into(),
            leader: space.defaults(),
            space,
            trials: Vec::new(),
            round: Round::Start,
            entrants: Vec::new(),
            length: Length::Full,
            policies: vec![0],
            allowance: budget - f64::from(fresh_seeds + default_seeds),
            fresh_seeds,
            default_seeds,
        }
    }

    pub fn fresh_seeds(&self) -> u32 {
        self.fresh_seeds
    }

    pub fn is_confirming(&self) -> bool {
        self.round == Round::Confirming
    }

    pub fn is_waiting(&self) -> bool {
        self.trials.iter().any(|trial| trial.outcome.is_none())
    }

    /// Starts rounds until one has runs to wait for. What it does depends on whole rounds alone, never on their order.
    pub fn advance(&mut self, goal: &Goal, lengths: &Lengths) {
        while !self.is_waiting() && !self.is_confirming() {
            let ranked = self.ranked(self.entrants.clone(), self.length, goal);
            let has_improved = ranked.first().is_some_and(|best| *best != self.leader);
            self.leader = ranked.first().unwrap_or(&self.leader).clone();
            let left = self.allowance;
            match self.round {
                Round::Start => {
                    let work =
                        (0.6 * left).min(1.25_f64.max(0.2 * left)).max(left.min(6.0 * lengths.cost(Length::Eighth)));
                    self.open(Round::Policies, self.space.policies(), Length::Eighth, work, lengths);
                }
                Round::Policies => {
                    // The grid goes on however it did, as its selective policies have hardly begun to settle.
                    let grid = self.space.policies().into_iter().take(GRID);
                    let entrants = ranked.iter().take(2).cloned().chain(grid).chain(ranked.iter().cloned()).collect();
                    self.open(Round::BestPolicies, entrants, Length::Third, 0.42 * left, lengths);
                }
                Round::BestPolicies => {
                    self.policies = self.contenders(ranked, goal);
                    self.vary_parameters(
                        (0.25 * left).max(left.min(7.0 * lengths.cost(Length::Eighth))),
                        goal,
                        lengths,
                    );
                }
                Round::Parameters(work) if has_improved => self.vary_parameters(work, goal, lengths),
                Round::Parameters(_) => {
                    let tried = self.trials.iter().map(|trial| trial.candidate.clone());
                    let mut rivals =
                        self.ranked(tried.filter(|it| it[0] == self.leader[0]).collect(), self.length, goal);
                    rivals.insert(rivals.len().min(1), with(&self.space.defaults(), 0, self.leader[0]));
                    self.open(Round::BestParameters, rivals, Length::Third, 0.3 * left, lengths);
                }
                Round::BestParameters => {
                    let mut finalists: Vec<_> = self.policies.iter().map(|&it| with(&self.leader, 0, it)).collect();
                    finalists.push(with(&self.space.defaults(), 0, self.leader[0]));
                    finalists.extend(ranked.into_iter().take(2));
                    self.open(Round::Final, finalists, Length::Full, left, lengths);
                }
                Round::Final | Round::Confirming => self.confirm(),
            }
        }
    }

    /// Begins a round with as many of `candidates` as `work` pays for. One alone would have nothing to beat.
    fn open(&mut self, round: Round, candidates: Vec<Candidate>, length: Length, work: f64, lengths: &Lengths) {
        let sitting = Sitting { length: lengths.possible(length), seed: 0 };
        let (cost, mut affordable) = (lengths.cost(length), (work / lengths.cost(length) + SLACK) as usize);
        (self.round, self.length, self.entrants) = (round, sitting.length, Vec::new());
        for candidate in candidates {
            let is_new = self.trial(&candidate, sitting).is_none();
            if !self.entrants.contains(&candidate) && (!is_new || affordable > 0) {
                affordable -= usize::from(is_new);
                self.entrants.push(candidate);
            }
        }
        if self.entrants.len() < 2 || round != Round::Policies && !self.entrants.contains(&self.leader) {
            self.entrants.clear();
        }
        for candidate in self.entrants.clone() {
            self.allowance -= if self.schedule(candidate, sitting) { cost } else { 0.0 };
        }
    }

    /// Tries the leader with one parameter changed. First comes its blend with the runner-up, as gains often add.
    fn vary_parameters(&mut self, work: f64, goal: &Goal, lengths: &Lengths) {
        let mut candidates = vec![self.leader.clone()];
        if let (Round::Parameters(_), Some(former)) = (self.round, self.entrants.first()) {
            let ranked = self.ranked(self.entrants.clone(), self.length, goal);
            let mut blend = self.leader.clone();
            for better in ranked.iter().take_while(|&candidate| candidate != former) {
                (1..blend.len())
                    .for_each(|at| blend[at] = if blend[at] == former[at] { better[at] } else { blend[at] });
            }
            candidates.push(blend);
        }
        candidates.extend(self.space.neighbours(&self.leader));
        // The first round keeps back the price of the blend.
        let kept = if self.round == Round::BestPolicies { lengths.cost(Length::Eighth) } else { 0.0 };
        let before = self.allowance;
        self.open(Round::Parameters(work), candidates, Length::Eighth, work - kept, lengths);
        self.round = Round::Parameters(work - (before - self.allowance));
    }

    /// The leader's policy, and then the others by where they are heading: selective ones are slow to show their worth.
    fn contenders(&self, ranked: Vec<Candidate>, goal: &Goal) -> Vec<usize> {
        let outlook = |candidate: &Candidate| {
            let (now, before) = (self.score(candidate, self.length, goal), self.score(candidate, Length::Eighth, goal));
            let progress = if before == Score::WORST { 0.0 } else { now.value - before.value };
            Score { value: now.value + MOMENTUM * progress, ..now }
        };
        let best = outlook(&self.leader);
        let mut others: Vec<&Candidate> = ranked.iter().skip(1).collect();
        others.retain(|&other| outlook(other).value <= best.value + HOPELESS * best.value.abs());
        others.sort_by(|a, b| outlook(a).order(&outlook(b)));
        [&self.leader].into_iter().chain(others).map(|candidate| candidate[0]).collect()
    }

    fn confirm(&mut self) {
        self.round = Round::Confirming;
        for (candidate, seeds) in [(self.leader.clone(), self.fresh_seeds), (self.space.defaults(), self.default_seeds)]
        {
            for seed in 1..=seeds {
                self.schedule(candidate.clone(), Sitting { length: Length::Full, seed });
            }
        }
    }

    /// False if that run is known already.
    fn schedule(&mut self, candidate: Candidate, sitting: Sitting) -> bool {
        let is_new = self.trial(&candidate, sitting).is_none();
        self.trials.extend(is_new.then_some(Trial { candidate, sitting, outcome: None }));
        is_new
    }

    fn trial(&self, candidate: &Candidate, sitting: Sitting) -> Option<&Trial> {
        self.trials.iter().find(|trial| trial.sitting == sitting && trial.candidate == *candidate)
    }

    fn score(&self, candidate: &Candidate, length: Length, goal: &Goal) -> Score {
        let summary = self.trial(candidate, Sitting { length, seed: 0 }).and_then(Trial::summary);
        goal.score(summary.as_slice())
    }

    /// The best first, without those that failed. Of equals, the one that changes less wins.
    fn ranked(&self, candidates: Vec<Candidate>, length: Length, goal: &Goal) -> Vec<Candidate> {
        let changes = |candidate: &Candidate| candidate.iter().filter(|&&choice| choice != 0).count();
        let mut scored: Vec<_> = candidates.into_iter().map(|it| (self.score(&it, length, goal), it)).collect();
        scored.retain(|(score, _)| *score != Score::WORST);
        scored.sort_by(|a, b| a.0.order(&b.0).then(changes(&a.1).cmp(&changes(&b.1))).then(a.1.cmp(&b.1)));
        scored.dedup();
        scored.into_iter().map(|(_, candidate)| candidate).collect()
    }

    /// The best so far, even in the middle of the first round.
    pub fn favourite(&self, goal: &Goal) -> Candidate {
        let first = (self.round == Round::Policies).then(|| self.ranked(self.entrants.clone(), self.length, goal));
        first.and_then(|ranked| ranked.into_iter().next()).unwrap_or_else(|| self.leader.clone())
    }

    /// A candidate's runs on fresh seeds, or else its longest one in the search.
    pub fn evidence(&self, candidate: &Candidate) -> Vec<(Sitting, &Summary)> {
        let own = self.trials.iter().filter(|trial| trial.candidate == *candidate);
        let mut runs: Vec<_> = own.filter_map(|trial| Some((trial.sitting, trial.summary()?))).collect();
        runs.sort_by_key(|run| run.0);
        let fresh = runs.iter().position(|run| run.0.seed > 0);
        runs.split_off(fresh.unwrap_or(runs.len().saturating_sub(1)))
    }
}

impl Trial {
    pub fn summary(&self) -> Option<&Summary> {
        self.outcome.as_ref()?.as_ref().ok()
    }
}
