# Answers questions with Math::PlanePath, one a line:
#     CLASS | OPTION VALUE ... | NUMBER TYPE | METHOD | ARGUMENT ...
use strict;
use warnings;
use Math::BigInt;
use Math::BigRat;

my %paths;
my %readers = (
    native => sub { 0 + shift },
    big    => sub { Math::BigInt->new(shift) },
    ratio  => sub { Math::BigRat->new(shift) },
);

while (my $line = <STDIN>) {
    chomp $line;
    my ($class, $options, $type, $method, $arguments) = split /\s*\|\s*/, $line, -1;
    my $path = $paths{"$class $options"} //= do {
        require "Math/PlanePath/$class.pm";
        "Math::PlanePath::$class"->new(split ' ', $options);
    };
    my @answer = grep { defined } $path->$method(map { $readers{$type}->($_) } split ' ', $arguments);
    print @answer ? join(' ', map { $_ eq '' ? 0 : $_ } @answer) : 'none', "\n";
}
