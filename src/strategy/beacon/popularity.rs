//! How often the whole network asks for one name, judged from the share of the requests that one router sees.

use crate::Time;

/// Under a power law, a name that was seen n times is asked for about n - 1 times in the next such while.
const LUCK: f32 = 1.0;
/// Requests are held apart from the settled count while they come this many times faster or slower.
const STREAK: f32 = 1.8;
/// A streak replaces the settled count once it lies this many standard deviations from it.
const SURPRISE: f32 = 4.5;
/// A name has gone out of fashion when this many requests were due, and none came.
const SILENCE: f32 = 10.0;
/// Counts are halved here, so that a slow drift is followed.
const MOST_REQUESTS: f32 = 1024.0;

#[inline]
pub(super) fn seconds(time: Time) -> f32 {
    time as i64 as f32 * 1e-9
}

/// What one router tells another of a name's popularity.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Evidence {
    /// Requests a second in the whole network.
    pub rate: f32,
    /// How many requests that rests on.
    pub requests: f32,
}

impl Evidence {
    /// The rate to expect from now on, less `doubt` standard errors.
    #[inline]
    pub fn expected(self, doubt: f32) -> f32 {
        let requests = self.requests - LUCK - doubt * self.requests.sqrt();
        if requests > 0.0 { self.rate * requests / self.requests } else { 0.0 }
    }

    /// How long the whole network would have had to be watched for it.
    pub fn seconds(self) -> f32 {
        if self.rate > 0.0 { self.requests / self.rate } else { 0.0 }
    }
}

/// Requests, and the seconds in which the whole network would have made as many.
#[derive(Debug, Clone, Copy, Default)]
struct Count {
    requests: f32,
    seconds: f32,
}

/// A count that lasts while the demand is steady, and starts afresh when the latest requests contradict it.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Popularity {
    settled: Count,
    streak: Count,
    /// As `Count::seconds`, from the last request to `updated`.
    silence: f32,
    /// The share of the network's demand that comes here.
    share: f32,
    updated: Time,
}

impl Popularity {
    /// For a name of which this router's share has had no request in so many seconds.
    pub fn unseen(seconds: f32, share: f32, now: Time) -> Self {
        Self { silence: seconds * share, share, updated: now, ..Self::default() }
    }

    /// Takes another router's word in place of its own.
    pub fn learn(&mut self, evidence: Evidence, now: Time) {
        if evidence.rate > 0.0 {
            let settled = Count { requests: evidence.requests, seconds: evidence.seconds() };
            *self = Self { settled, share: self.share, updated: now, ..Self::default() };
        }
    }

    pub fn share(&self) -> f32 {
        self.share
    }

    pub fn set_share(&mut self, share: f32, now: Time) {
        (self.silence, self.share, self.updated) = (self.silence_at(now), share, now);
    }

    #[inline]
    pub fn silence_at(&self, now: Time) -> f32 {
        self.silence + self.share * seconds(now - self.updated)
    }

    #[inline]
    pub fn count_request(&mut self, now: Time) {
        let (seen, seconds) = (self.streak.requests + 1.0, self.streak.seconds + self.silence_at(now));
        (self.streak, self.silence, self.updated) = (Count::default(), 0.0, now);
        let length = seconds / self.settled.seconds;
        let due = self.settled.requests * length;
        if self.settled.seconds > 0.0 && (seen > STREAK * due || due > STREAK * seen) {
            // The square root of a Poisson count has a deviation of a half, whatever its mean.
            let deviations = 2.0 * (seen.sqrt() - due.sqrt());
            let is_change = deviations * deviations > SURPRISE * SURPRISE * (1.0 + length);
            *if is_change { &mut self.settled } else { &mut self.streak } = Count { requests: seen, seconds };
        } else {
            let kept = if self.settled.requests < MOST_REQUESTS { 1.0 } else { 0.5 };
            self.settled.requests = kept * self.settled.requests + seen;
            self.settled.seconds = kept * self.settled.seconds + seconds;
        }
    }

    #[inline]
    pub fn evidence(&self, now: Time) -> Evidence {
        let (silence, requests) = (self.silence_at(now), self.settled.requests + self.streak.requests);
        let rate = requests / (self.settled.seconds + self.streak.seconds + silence).max(seconds(1));
        if rate * silence > SILENCE {
            Evidence { rate: 1.0 / silence, requests: 1.0 }
        } else {
            Evidence { rate, requests }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    /// Counts Poisson requests, of which the network makes `rate` a second, and returns the time of the last.
    fn watch(popularity: &mut Popularity, mut now: Time, rate: f64, requests: u32, random: &mut Random) -> Time {
        for _ in 0..requests {
            now += (1e9 * random.exponential() / rate / f64::from(popularity.share())) as Time;
            popularity.count_request(now);
        }
        now
    }

    #[test]
    fn a_share_of_steady_demand_tells_the_whole_rate_and_is_seldom_forgotten() {
        let random = &mut Random::new(1, "requests");
        let mut estimate = |_| {
            let mut popularity = Popularity::unseen(0.0, 0.25, 0);
            let now = watch(&mut popularity, 0, 8.0, 400, random);
            popularity.evidence(now)
        };
        let estimates: Vec<Evidence> = (0..200).map(&mut estimate).collect();
        let whole: Vec<f32> = estimates.iter().filter(|it| it.requests > 350.0).map(|it| it.rate).collect();
        assert!(whole.len() >= 180, "{}", whole.len());
        assert!((whole.iter().sum::<f32>() / whole.len() as f32 - 8.0).abs() < 0.1);
    }

    #[test]
    fn a_tenfold_change_is_followed_within_thirty_requests_and_an_end_without_any() {
        let random = &mut Random::new(2, "requests");
        for rate in [0.1, 10.0] {
            let mut popularity = Popularity::unseen(0.0, 1.0, 0);
            let now = watch(&mut popularity, 0, 1.0, 500, random);
            let now = watch(&mut popularity, now, rate, 30, random);
            let found = f64::from(popularity.evidence(now).rate) / rate;
            assert!((0.5..2.0).contains(&found), "{found}");
            assert_eq!(popularity.evidence(now + (30e9 / rate) as Time).expected(0.0), 0.0);
        }
    }
}
