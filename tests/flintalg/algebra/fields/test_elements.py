from flintalg.algebra.fields.elements import in_one_field
from flintalg.algebra.numbers.complex import ComplexAlgebraic

TWO, THREE, I = (ComplexAlgebraic(n).sqrt() for n in (2, 3, -1))


def test_elements_agree_with_the_arithmetic_of_the_numbers():
    numbers = [TWO + 1, THREE * I, ComplexAlgebraic(5), TWO.sqrt()]
    a, b, c, d = elements = in_one_field(numbers)
    assert [element.value for element in elements] == numbers
    assert ((a * b - c) / d).value == ((TWO + 1) * THREE * I - 5) / TWO.sqrt()
    assert (c / (a.sqrt() + 1)).value == 5 / ((TWO + 1).sqrt() + 1)


def test_a_square_root_that_lies_in_the_field():
    (a,) = in_one_field([TWO + 1])
    root = (a * a).sqrt()
    assert not root - a and root + a
    assert (a / (root + a)).value * 2 == 1
