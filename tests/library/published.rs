//! Formulas as they are published, and their exact roots.

use num_integer::Integer;
use planepath::Corner;
use planepath::formula::{Cause, Evaluator, SPELLINGS, evaluate};
use planepath::num_bigint::BigInt;
use planepath::num_rational::BigRational;
use planepath::sequence::Recipe;

fn terms(formula: &str) -> String {
    let recipe = Recipe::new(Corner::<i64>::new(), formula).unwrap();
    Vec::from_iter(recipe.terms().take(6).map(|term| term.unwrap().to_string())).join(",")
}

fn refusal(formula: &str) -> String {
    let first = |recipe: Recipe<i64>| recipe.terms().next().unwrap();
    Recipe::new(Corner::new(), formula).and_then(first).unwrap_err().to_string()
}

#[test]
fn each_language_has_its_spellings() {
    for (formula, wanted) in [
        ("a(n) = 3n^2 - n + 1.", "3,11,25,45,71,103"),
        ("f[n_] := Floor[Sqrt[2 n] + 1/2]", "1,2,2,3,3,3"),
        ("2(n+1) + (n+1)(n+2) - n(n-1)", "10,16,22,28,34,40"),
        ("(sqrtint(8*k+1)-1)\\2 + k%3", "0,2,3,2,3,4"),
        ("2*k mod 3 + 1", "1,3,2,1,3,2"),
        ("ceiling(-n/2) + ROUND(k/2) + round(-k/2)", "0,0,-1,-1,-2,-2"),
        ("comb(n, 2) + sign(2-k)", "1,2,3,5,9,14"),
        ("if(k == 0, 7, 60/k)", "7,60,30,20,15,12"),
        ("k = 0 || 6/k > 2 && not k = 1", "1,0,1,0,0,0"),
        ("isprime(n) + 2issquare(n/4)", "2,1,1,2,1,0"),
        ("sqrt(8n)*sqrt(2n) + (sqrt(8) > 2sqrt(2))", "4,8,12,16,20,24"),
        ("(((1+sqrt(5))/2)^n - ((1-sqrt(5))/2)^n)/sqrt(5)", "1,1,2,3,5,8"),
    ] {
        assert_eq!(terms(formula), wanted, "{formula}");
    }
}

#[test]
fn a_refusal_names_its_cause_and_the_way_out() {
    for (formula, words) in [
        ("1/2n", "`(1/2)*n` or `1/(2*n)`"),
        ("k mod 2n", "`(k%2)*n` or `k%(2*n)`"),
        ("2^2n", "`2^2*n` or `2^(2*n)`"),
        ("0<x<5", "`0<x and x<5` or `(0<x)<5`"),
        ("flor(n)", "nearest name is `floor`"),
        ("floor(sqrt(2)+sqrt(3))", "root"),
        ("sqrt(n+1)", "irrational"),
        ("sqrt(-n)", "negative"),
        ("isprime(10^2000+n)", "limit of 2000 digits"),
        ("isprime(7^99999999)", "limit of 2000 digits"),
        ("floor((1+sqrt(2))^(10^9))", "digits"),
    ] {
        assert!(refusal(formula).contains(words), "{}", refusal(formula));
    }
    for cell in ["3n", "5%", "5%2", "2(3)", "1<2", "7 mod 2", "Abs(1)", "a(n) = 1"] {
        assert!(Evaluator::new(99).for_data().evaluate::<i64>(cell).is_err(), "{cell}");
    }
}

#[test]
fn a_search_with_no_match_ends() {
    let recipe = Recipe::new(Corner::<i64>::new(), "n").unwrap().with_max_search(10);
    let mut every_tenth = recipe.clone().only_where("n%10 = 0").unwrap().terms();
    assert_eq!(every_tenth.nth(20), Some(Ok(210)));
    let error = recipe.only_where("n < 4").unwrap().terms().nth(3).unwrap().unwrap_err();
    assert!(matches!(error.cause(), Cause::NoMatch { .. }));
}

#[test]
fn primality_agrees_with_trial_division_and_published_primes() {
    for n in -3..2000 {
        let is_prime = n > 1 && (2..n).all(|factor| n % factor != 0);
        assert_eq!(evaluate(&format!("isprime({n})")), Ok(u8::from(is_prime)), "{n}");
    }
    let exponents = (60..130).filter(|p| evaluate(&format!("isprime(2^{p}-1)")) == Ok(1u8));
    assert!(exponents.eq([61, 89, 107, 127]));
}

/// `(a + b·√c) / d`, with a positive `d`. Its floor is found by halving, with comparisons of squares alone.
#[derive(Clone)]
struct Model {
    a: BigInt,
    b: BigInt,
    d: BigInt,
}

impl Model {
    fn reaches(&self, c: &BigInt, whole: &BigInt) -> bool {
        let (gap, zero) = (whole * &self.d - &self.a, BigInt::ZERO);
        let order = (&self.b * &self.b * c).cmp(&(&gap * &gap));
        if self.b >= zero { gap <= zero || order.is_ge() } else { gap <= zero && order.is_le() }
    }

    fn floor(&self, c: &BigInt) -> BigInt {
        let mut high = BigInt::from(2) << (self.a.bits() + self.b.bits() + c.bits());
        let mut low = -&high;
        while &low + 1 < high {
            let middle = (&low + &high).div_floor(&2.into());
            (low, high) = if self.reaches(c, &middle) { (middle, high) } else { (low, middle) };
        }
        low
    }

    fn times(&self, c: &BigInt, Self { a, b, d }: &Self) -> Self {
        Self { a: &self.a * a + &self.b * b * c, b: &self.a * b + &self.b * a, d: &self.d * d }
    }

    /// A random formula in `√c`, and its value.
    fn random(rng: &mut fastrand::Rng, c: &BigInt, depth: u32) -> (String, Self) {
        let of = |a: i32, b: i32, d: i32| Self { a: a.into(), b: b.into(), d: d.into() };
        if depth == 0 {
            let (p, q) = (rng.i32(1..4), rng.i32(1..4));
            return match rng.u8(..3) {
                0 => (format!("({p}/{q})"), of(p, 0, q)),
                1 => (format!("sqrt({c})"), of(0, 1, 1)),
                _ => (format!("sqrt({c}*{}/{})", p * p, q * q), of(0, p, q)),
            };
        }
        let [(left, x), (right, y)] =
            [depth - 1, rng.u32(..depth)].map(|depth| Self::random(rng, c, depth));
        let sum = |y: &Self| Self {
            a: &x.a * &y.d + &y.a * &x.d,
            b: &x.b * &y.d + &y.b * &x.d,
            d: &x.d * &y.d,
        };
        let norm = &y.a * &y.a - &y.b * &y.b * c;
        let (sign, value) = match rng.u8(..4) {
            0 => ('+', sum(&y)),
            1 => ('-', sum(&y.times(c, &of(-1, 0, 1)))),
            2 if norm != BigInt::ZERO => {
                let scale = &y.d * &norm;
                ('/', x.times(c, &Self { a: &y.a * &scale, b: -&y.b * &scale, d: &norm * &norm }))
            }
            _ => ('*', x.times(c, &y)),
        };
        (format!("({left}{sign}{right})"), value)
    }
}

#[test]
fn random_formulas_with_a_root_round_as_an_exact_model_does() {
    let mut rng = fastrand::Rng::with_seed(38);
    for _ in 0..1500 {
        let root = BigInt::from(rng.u128(..) >> rng.u32(..128)) + 1;
        // Next to a square, and next to the square of a half.
        let c: BigInt = &root * (&root + rng.u8(..2)) + rng.i8(-1..=1);
        let depth = rng.u32(..3);
        let (text, value) = Model::random(&mut rng, &c, depth);
        let Model { a, b, d } = value.clone();
        let ceiling = -Model { a: -&a, b: -&b, d: d.clone() }.floor(&c);
        let nearest = Model { a: a * 2 + &d, b: b * 2, d: d * 2 }.floor(&c);
        let floor = value.floor(&c);
        for (formula, wanted) in [
            (format!("{text} > {floor}"), BigInt::from(floor != ceiling)),
            (format!("floor({text})"), floor),
            (format!("ceil({text})"), ceiling),
            (format!("round({text})"), nearest),
        ] {
            assert_eq!(evaluate(&formula), Ok(wanted), "{formula}");
        }
    }
    assert_eq!(evaluate::<BigRational>("sqrt(9/4)").unwrap().to_string(), "3/2");
}

#[test]
fn the_manual_lists_the_spellings() {
    let code = |text: &&str| format!("`{}`", text.replace('|', "\\|"));
    let rows = String::from_iter(SPELLINGS.iter().map(|spelling| {
        let forms = [spelling.form].iter().chain(spelling.others).map(code).collect::<Vec<_>>();
        format!("| {} | {} |\n", forms.join(", "), spelling.meaning)
    }));
    assert!(include_str!("../../docs/formulas.md").contains(&rows), "it should have\n{rows}");
}
