//! Long multiplication (Knuth, TAOCP 4.3.1).

use crate::limbs::base::carry::add_product;

/// Sets `product`, which is zero, to `short · long` modulo `B^product.len()`.
pub fn multiply(product: &mut [u64], short: &[u64], long: &[u64]) {
    for (at, &limb) in short.iter().enumerate().take(product.len()) {
        let carry = add_product(&mut product[at..], long, limb);
        if let Some(top) = product.get_mut(at + long.len()) {
            *top = carry;
        }
    }
}
