//! The formulas and the conditions that the search tries.

/// Those of a cell or a step. Turning the path gives their mirror images.
#[rustfmt::skip]
pub const FORMULAS: &[&str] = &[
    // Of a cell.
    "x", "y", "x+y", "x-y", "y-x", "x*y", "shell", "abs(x)", "abs(y)", "abs(x-y)", "abs(x)+abs(y)",
    "min(x,y)", "max(x,y)", "min(abs(x),abs(y))", "max(abs(x),abs(y))",
    "x^2+y^2", "x^2+3*y^2", "isqrt(x^2+y^2)", "floor(x/y)", "floor(abs(x/y))*max(-1,min(1,x*y))",
    "mod(x,y)", "gcd(x,y)", "and(x,y)", "or(x,y)", "xor(x,y)",
    // Of a step.
    "dx", "dy", "dx+dy", "dx-dy", "dy-dx", "abs(dx)", "abs(dy)", "dx^2+dy^2", "dx^2+3*dy^2",
    "abs(x+dx)+abs(y+dy)-abs(x)-abs(y)", "abs(x+dx-y-dy)-abs(x-y)",
    "dx*(2*x+dx)+dy*(2*y+dy)", "dx*(2*x+dx)+3*dy*(2*y+dy)",
    // Its direction, in quarters of a turn from 0 and from 1, and in sixths.
    "abs(dy)+2*max(0,-dx-dy)", "1+abs(dy)+2*max(0,-dx-dy)", "if(dy=0,3(dx<0),3+sign(dy)((dx<0)-2))",
    // Of a turn.
    "turn", "abs(turn)", "1-abs(turn)", "max(turn,0)", "mod(turn,3)",
];

/// The cells whose N are listed: on the axes, on the diagonals, on both, and in each half-plane.
#[rustfmt::skip]
pub const CONDITIONS: &[&str] = &[
    "x=0", "y=0", "x*y=0", "x=y", "x=-y", "abs(x)=abs(y)", "x*y*(x^2-y^2)=0",
    "x>0", "x>=0", "x<0", "x<=0", "y>0", "y>=0", "y<0", "y<=0",
    "x>y", "x>=y", "x<y", "x<=y", "x>-y", "x>=-y", "x<-y", "x<=-y",
];

/// The neighbours whose N are added up, each with its opposite: those of a rook, a bishop, a king and a knight,
/// and of the three hexagonal lattices. Each is also tried alone.
pub const NEIGHBOURS: &[&[(i64, i64)]] = &[
    &[(1, 0), (0, 1)],
    &[(1, 1), (-1, 1)],
    &[(1, 0), (1, 1), (0, 1), (-1, 1)],
    &[(2, 1), (1, 2), (-1, 2), (-2, 1)],
    &[(2, 0), (1, 1), (-1, 1)],
    &[(1, 0), (1, 1), (0, 1)],
    &[(1, 0), (0, 1), (-1, 1)],
];
