//! Expressions, through the public calls.

use planepath::formula::{Cause, Evaluator, evaluate};
use planepath::num_rational::BigRational;
use planepath::sequence::Recipe;
use planepath::{Corner, Number};

/// The outcome, which must be the same on both backends.
fn read(text: &str, max_digits: u64) -> Result<String, Cause> {
    fn on<T: Number>(text: &str, max_digits: u64) -> Result<String, Cause> {
        let value = Evaluator::new(max_digits).for_data().evaluate::<T>(text);
        value.map(|value| value.to_string()).map_err(|error| error.cause().clone())
    }
    let outcome = on::<BigRational>(text, max_digits);
    #[cfg(feature = "rug")]
    assert_eq!(on::<planepath::rug::Rational>(text, max_digits), outcome);
    outcome
}

fn assert_values(cases: &str) {
    for (text, value) in cases.split(';').map(|case| case.split_once('=').unwrap()) {
        assert_eq!(read(text, 100_000_000), Ok(value.trim().into()), "{text}");
    }
}

#[test]
fn literals_are_read_exactly() {
    assert_values(
        "123 = 123; -5 = -5; +5 = 5; \u{2212}5 = -5; 007 = 7; 1_000 = 1000; 0x1f = 31; 0XF_F = 255; 0x1e-3 = 27;
        9.5 = 19/2; -38/4 = -19/2; 0/7 = 0; 1/+2 = 1/2; 1.+2 = 3; 1.-2 = -1; --1.5 = 3/2; 99999999999999999999.00000000000000000000 = 99999999999999999999; .5 = 1/2; -.5 = -1/2; 5. = 5; -0.9 = -9/10; -0 = 0; 0.000 = 0; .0 = 0; 1_1.2_2 = 561/50;
        1.5e3 = 1500; 15E-1 = 3/2; 1e+2 = 100; 1e\u{2212}2 = 1/100; 2500e-2 = 25; 0.050 = 1/20; 0e9999999999 = 0;
        0.4999999999999999999999 = 4999999999999999999999/10000000000000000000000",
    );
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_values(
        "1+2*3 = 7; (1+2)*3 = 9; 8/4/2 = 1; 8-4-2 = 2; 38/4 = 19/2; 1/6+1/3 = 1/2; 1/6-1/6 = 0; 3/-6 = -1/2;
        -2^2 = -4; (-2)^2 = 4; (-2)^3 = -8; 2^3^2 = 512; 2^-2 = 1/4; (-2/3)^-3 = -27/8; 2^-1^2 = 1/2; 2^(4/2) = 4;
        2*-3 = -6; --2 = 2; 2 ^ 5 - 1 = 31; 0^0 = 1; 0^5 = 0; 0*(1/3) = 0; (4/9)*(3/2) = 2/3;
        1^(10^5000) = 1; (-1)^(10^5000+1) = -1; (-1)^-(10^20) = 1; 0^(10^20) = 0;
        10^5000-10^5000+7 = 7; 2^(10^5000/10^4999) = 1024; (3^9000+1)/(2*3^9000+2) = 1/2",
    );
}

#[test]
fn factorials_and_primorials_bind_tightest() {
    assert_values(
        "0! = 1; 1! = 1; 5! = 120; -3! = -6; 2^3! = 64; 3!^2 = 36; (3!)! = 720; 2**3**2 = 512; 2**-1 = 1/2;
        0# = 1; 1# = 1; 2# = 2; 10# = 210; 11# = 2310; 3!# = 30; 2000!/1999! = 2000; 10007#/10006# = 10007",
    );
    for (text, cause) in [("(-1)!", '!'), ("2.5#", '#')] {
        assert_eq!(read(text, 100), Err(Cause::NotNatural(cause)));
    }
    // 69! has 99 digits, and 251# has 101.
    for (text, digits) in [("69!", 99), ("251#", 101)] {
        assert!(read(text, digits).is_ok() && read(text, digits - 1) == Err(Cause::TooManyDigits));
    }
}

#[test]
fn functions_take_small_long_and_fractional_values() {
    assert_values(
        "abs(-3/2) = 3/2; min(3, -1, 2) = -1; max(1/2, 1/3) = 1/2; floor(-7/2) = -4; floor(10^5000/(10^5000-1)) = 1;
        mod(-7, 3) = 2; mod(7, -3) = -2; mod(7/2, 1) = 1/2; mod(10^5000, 7) = 2; gcd(-12, 18, 8) = 2; gcd(0, 0) = 0;
        gcd(-2^127, 0)/2^126 = 2; gcd(6^5000, 10^5000)/2^4999 = 2; isqrt(99) = 9; isqrt(19/2) = 3; isqrt(10^8000-1)-10^4000 = -1;
        and(-4, 7) = 4; or(-4, 1) = -3; xor(-1, 5) = -6; and(-2^200, 2^201-1)/2^200 = 1; xor(2^5000, -1)+2^5000 = -1;
        fib(0) = 0; fib(1) = 1; fib(-6) = -8; fib(-7) = 13; fib(90) = 2880067194370816120; fib(20001)*fib(19999)-fib(20000)^2 = 1;
        binomial(5, 6) = 0; binomial(5, -1) = 0; binomial(-3, 3) = -10; binomial(10^50, 10^50) = 1; binomial(-1, 10^50) = 1;
        binomial(10^40, 2)/(10^40-1)/10^39 = 5; binomial(9000, 4000)*4000!*5000!/9000! = 1; binomial(9000, 400)*400!*8600!/9000! = 1",
    );
    let faults = [
        ("mod(1, 0)", Cause::DivisionByZero),
        ("isqrt(-1/2)", Cause::NegativeRoot),
        ("fib(1/2)", Cause::NotWhole("fib(A)")),
        ("binomial(4, 1/2)", Cause::NotWhole("binomial(A, B)")),
    ];
    faults.into_iter().for_each(|(text, cause)| assert_eq!(read(text, 100), Err(cause)));
    for text in ["abs()", "abs(1, 2)", "min(1)", "min(1, 2", "min(1,,2)", "at(1, 2)", "k", "Abs(1)"]
    {
        assert!(matches!(read(text, 100), Err(Cause::Syntax(_) | Cause::Comma)), "{text}");
    }
}

#[test]
fn binomials_and_fibonacci_numbers_follow_their_recurrences_up_to_the_limit() {
    let value = |text: String| {
        let value = read(&text, 1000).unwrap();
        let digits = value.trim_start_matches('-').len() as u64;
        assert!(
            digits < 5 || read(&text, digits).is_ok() && read(&text, digits - 1).is_err(),
            "{text}"
        );
        value
    };
    for n in -20..300 {
        let (a, b) = (n - 1, n - 2);
        assert_eq!(value(format!("fib({n})")), read(&format!("fib({a})+fib({b})"), 1000).unwrap());
        for k in [1, 2, 7, n / 17, n / 2].map(|k: i32| k.max(1)) {
            let sum = read(&format!("binomial({a},{k})+binomial({a},{k}-1)"), 1000).unwrap();
            assert_eq!(value(format!("binomial({n},{k})")), sum);
        }
    }
}

#[test]
fn a_binomial_from_its_primes_is_the_quotient_of_factorials() {
    for (n, k) in [(40_000, 1169), (40_000, 1170), (40_000, 20_000), (300_000, 140_001)] {
        let ratio = format!("binomial({n},{k})*{k}/binomial({n},{k}-1)");
        assert_eq!(read(&ratio, 1 << 20), Ok((n - k + 1).to_string()));
    }
}

#[test]
fn a_value_fits_any_type_or_says_why_not() {
    assert_eq!((evaluate("2^200/2^193"), evaluate("1/3")), (Ok(128u8), Ok(1.0 / 3.0)));
    assert_eq!(evaluate("7//2"), Ok(3i8));
    assert_eq!(evaluate::<u8>("2^200").unwrap_err().cause(), &Cause::Overflow);
    assert_eq!(evaluate::<u8>("1/2").unwrap_err().cause(), &Cause::Fraction("1/2".into()));
    let error = Evaluator::new(u64::MAX).evaluate::<BigRational>("3^(10^15)").unwrap_err();
    assert_eq!(error.cause(), &Cause::OutOfMemory);
}

#[test]
fn a_product_is_refused_only_if_taking_it_from_the_left_would_be() {
    assert_eq!(read("1/10^60*10^60*10^60/10^59", 100), Ok("10".into()));
    assert_eq!(read("10^60*10^60/10^60", 100), Err(Cause::TooManyDigits));
    let factors = Vec::from_iter((1..=5000).map(|factor| factor.to_string()));
    assert_eq!(read(&(factors.join("*") + "/5000!"), 100_000), Ok("1".into()));
}

#[test]
fn long_terms_that_cancel_are_within_the_limit() {
    for text in [
        "1/3^10000+1/3^10000",
        "1/6^6000+1/2^6000",
        "0*(1/3^10000)+1/7^5000",
        "floor(10^4000/3^3)+1/7^1000",
        "6^6000/2^6000*5^2000",
    ] {
        assert!(read(text, 5000).is_ok(), "{text}");
    }
}

#[test]
fn faults_are_named() {
    for text in ["1/0", "0/0", "1/(2-2)", "0^-1", "1/0.0", "10^90000000/0", "1/(7^5000-7^5000)"] {
        assert_eq!(read(text, 100_000_000), Err(Cause::DivisionByZero), "{text}");
    }
    for text in ["4^(1/2)", "4^0.5", "1^-.5"] {
        assert_eq!(read(text, 100), Err(Cause::FractionalExponent), "{text}");
    }
    for text in [
        "",
        ".",
        "-",
        "1O0",
        "1 2",
        "1_",
        "_1",
        "1__0",
        "1._5",
        "1.2.3",
        "1e",
        "1e1.5",
        "0x",
        "0xg",
        "(1",
        "1)",
        "2(3)",
        "nan",
        "5!!",
        "2* *3",
        "٣",
        "10^90000000+x",
    ] {
        assert!(matches!(read(text, 100_000_000), Err(Cause::Syntax(_))), "{text}");
    }
    let message = evaluate::<u8>(&format!("1O{}", "0".repeat(5000))).unwrap_err().to_string();
    assert_eq!(read("1,5", 9), Err(Cause::Comma));
    assert!(message.len() < 120 && message.contains("found `O`"), "{message}");
}

#[test]
fn the_digit_limit_is_exact_and_covers_every_step() {
    for limit in [5, 38, 39, 100, 5000] {
        let nines = "9".repeat(limit as usize);
        let within = [
            nines.clone(),
            format!("-000{nines}"),
            format!("1/{nines}"),
            format!("10^({limit}-1)"),
            format!("1e-{}", limit - 1),
        ];
        for text in within {
            assert!(read(&text, limit).is_ok(), "{text}");
        }
        let beyond = [
            format!("{nines}9"),
            format!("{nines}+1-1"),
            format!("-{nines}-1"),
            format!("1/{nines}/2"),
            format!("10^{limit}/10"),
            format!("1e-{limit}"),
            format!("0x{nines}0"),
        ];
        for text in beyond {
            assert_eq!(read(&text, limit), Err(Cause::TooManyDigits), "{text}");
        }
    }
}

/// Computing any of these would take minutes or more.
#[test]
fn what_is_too_large_is_refused_before_any_work() {
    let cases = "1e9999999999 1e-9999999999 1e99999999999999999999999 9^9^9^9 2^-(10^30) 10^100000000 (1001/1000)^99999999 \
        3^99999999*3^199999999 (7^99999999+1)^2 7^99999999/7^-99999999 7^99999999+9^9^9 2^(7^99999999) 10^99999999*10 \
        15000000! (10^9)# (7^99999999)! (9999999!)# 9999999!^2 fib(10^20) fib(5*10^8) fib(7^99999999) \
        binomial(10^9,5*10^8) binomial(10^50,10^7) binomial(-10^30,10^30) abs(7^99999999)^2 \
        1+1/3^200000000+1/7^100000000 2^300000000/3^200000000*5^99999999/7^99999999";
    for text in cases.split(' ') {
        assert_eq!(read(text, 100_000_000), Err(Cause::TooManyDigits), "{text}");
    }
}

#[test]
fn nesting_and_length_are_limited() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(read(&nested(200), 9), Ok("1".into()));
    for text in [nested(201), "-".repeat(100_000) + "1", "1^".repeat(100_000) + "1"] {
        assert_eq!(read(&text, 9), Err(Cause::TooDeep));
    }
    assert_eq!(read(&("1+".repeat(200_000) + "1"), 9), Err(Cause::TooManyOperands));
}

#[test]
fn long_decimals_survive_the_split() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in [1199, 1200, 1201, 2400, 2401, 9999, 77_777] {
        for density in [1, 500] {
            let digit = |_| if rng.usize(..density) == 0 { rng.digit(10) } else { '0' };
            let text: String = std::iter::once('7').chain((1..len).map(digit)).collect();
            assert_eq!(read(&text, 100_000), Ok(text));
        }
    }
}

/// A random formula of `n`, and its value. `None` where it divides by zero or takes a negative root.
fn random_formula(
    rng: &mut fastrand::Rng,
    depth: u32,
    n: &BigRational,
) -> (String, Option<BigRational>) {
    let whole = |value: i64| BigRational::from_integer(value.into());
    if depth == 0 {
        let constant = [rng.i64(0..9), rng.i64(0..9), 1 << 31, i64::MAX][rng.usize(..4)];
        let leaves = [("n".into(), n.clone()), (constant.to_string(), whole(constant))];
        let (text, value) = leaves[rng.usize(..2)].clone();
        return (text, Some(value));
    }
    let [(a, x), (b, y)] = [depth - 1, rng.u32(..depth)].map(|depth| random_formula(rng, depth, n));
    let (both, zero) = (x.clone().zip(y), whole(0));
    match rng.u8(..12) {
        0 => (format!("({a})+({b})"), both.map(|(x, y)| x + y)),
        1 => (format!("({a})-({b})"), both.map(|(x, y)| x - y)),
        2 => (format!("({a})*({b})"), both.map(|(x, y)| x * y)),
        3 | 4 => (format!("({a})/({b})"), both.filter(|(_, y)| *y != zero).map(|(x, y)| x / y)),
        5 => (format!("({a})<({b})"), both.map(|(x, y)| whole((x < y).into()))),
        6 => (format!("({a})^3"), x.map(|x| x.pow(3))),
        7 => (format!("abs({a})"), x.map(|x| x.clone().max(-x))),
        8 => (format!("floor({a})"), x.map(|x| x.floor())),
        9 => (format!("min({a},max({b},n))"), both.map(|(x, y)| x.min(y.max(n.clone())))),
        10 => {
            let left = both.filter(|(_, y)| *y != zero).map(|(x, y)| &x - (&x / &y).floor() * y);
            (format!("mod({a},{b})"), left)
        }
        _ => {
            let root = x.filter(|x| *x >= zero).map(|x| x.to_integer().sqrt().into());
            (format!("floor(sqrt({a}))"), root)
        }
    }
}

#[test]
fn short_fractions_are_exact_on_both_sides_of_a_word() {
    let (mut rng, mut answered) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let n = [rng.i64(-9..9), rng.i64(-9..9), rng.i64(..) >> 32, i64::MIN][rng.usize(..4)];
        let n = BigRational::from_integer(n.into());
        let (text, value) = random_formula(&mut rng, 3, &n);
        let recipe = Recipe::new(Corner::new(), &format!("floor(60*({text}))"));
        let term = recipe.and_then(|recipe| recipe.terms().look(Some(&n))).ok().flatten();
        answered += usize::from(term.is_some());
        let wanted = value.map(|value| (value * BigRational::from_integer(60.into())).floor());
        assert_eq!(term, wanted.map(|value| value.to_integer()), "{text} at {n}");
    }
    assert!(answered > 15_000, "{answered}");
}
