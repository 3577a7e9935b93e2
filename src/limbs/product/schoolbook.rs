//! Long multiplication (Knuth, TAOCP 4.3.1).

use crate::limbs::base::carry::add_product;

/// Sets `product`, which is zero, to `a · b` modulo `B^product.len()`.
pub fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    for (at, &limb) in short.iter().enumerate().take(product.len()) {
        let carry = add_product(&mut product[at..], long, limb);
        if let Some(top) = product.get_mut(at + long.len()) {
            *top = carry;
        }
    }
}
