use crate::input::number::plain_number;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn plain_numbers_are_those_of_the_standard_library(
        text in "[-+ ]{0,2}0{0,2}[0-9]{0,20}\\.{0,2}[0-9]{0,20}([eE][-+]?[0-9]{0,3})? ?"
    ) {
        let expected = text.parse::<f64>().ok().filter(|number| number.is_finite());
        prop_assert_eq!(plain_number(&text).map(f64::to_bits), expected.map(f64::to_bits));
    }
}
