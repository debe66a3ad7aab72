import copy
import itertools
import pickle

import pytest

import dilator
from dilator import Ordinal, Term, X, bh, fix, kruskal, omega


def texts(elements):
    return [str(each) for each in elements]


def test_elements_compare_hash_and_sort():
    trees = dilator.order("bh(Seq)(0)")
    a, b = trees("[[]]"), trees("[[], []]")
    assert (a < b, a <= b, a == b, a != b, a >= b, a > b) == (True, True, False, True, False, False)
    assert a <= a and not a < a
    assert {a: 1}[trees("th([th([])])")] == 1
    assert sorted([b, a, b]) == trees.sort([b, a, b]) == trees.sort(iter([b, "[[]]", b]))
    assert trees.sort([b, a])[0] is a and trees.sort([]) == []


def test_sorting_keeps_repeats():
    trees = dilator.order("bh(Seq)(1)")
    ascending = trees.enumerate(10)
    assert trees.sort(ascending[::-7] * 2) == sorted(ascending[::-7] * 2)


def test_neither_of_two_incomparable_elements_is_below_the_other():
    pairs = dilator.order("2*2", "partial")
    a, b = pairs("(0, 1)"), pairs("(1, 0)")
    assert pairs.compare(a, b) == "||"
    assert not (a < b or a <= b or a > b or a >= b or a == b)
    with pytest.raises(dilator.Error, match="only a linear order"):
        pairs.sort([a, b])


def test_one_expression_gives_one_order():
    a = dilator.order("bh(Seq)(0)")("[]")
    assert a == dilator.order(bh(dilator.Seq)(0))("[]")
    assert dilator.order("3")("1") != dilator.order("3", "partial")("1")


def test_elements_survive_copying_and_pickling():
    a = dilator.order("kruskal(Seq)(1)")("[<0>]")
    assert copy.deepcopy([a]) == [a] and pickle.loads(pickle.dumps(a)) == a


def test_an_error_shows_its_place_in_characters():
    with pytest.raises(ValueError) as caught:
        dilator.order("bh(X)(1)")("ϑ(ϑ(⟨7⟩))")
    error = caught.value
    assert isinstance(error, dilator.Error) and error.text[error.start:error.end] == "7"
    assert str(error).endswith("\n  ϑ(ϑ(⟨7⟩))\n       ^")


@pytest.mark.parametrize("call, error", [
    (lambda: dilator.order("Sqe(1)"), dilator.Error),
    (lambda: dilator.order("Seq"), dilator.Error),
    (lambda: dilator.order("3", "total"), dilator.Error),
    (lambda: dilator.order(None), TypeError),
    (lambda: dilator.order(-1), dilator.Error),
    (lambda: dilator.order("3")("\ud800"), dilator.Error),
    (lambda: dilator.order("3")("1\0"), dilator.Error),
    (lambda: dilator.order("3")(1.5), TypeError),
    (lambda: dilator.order("3")(-1), dilator.Error),
    (lambda: dilator.order("3")(Term("leaf")), dilator.Error),
    (lambda: dilator.order("3")("1", "latex"), dilator.Error),
    (lambda: dilator.order("3")("1").text("roman"), dilator.Error),
    (lambda: dilator.order("3").enumerate(-1), dilator.Error),
    (lambda: dilator.order("3").count(2**40), dilator.Error),
    (lambda: dilator.order("3").sort("012"), TypeError),
    (lambda: dilator.order("3")("1") < 2, TypeError),
    (lambda: dilator.order("Seq(1)")("[]").support, dilator.Error),
    (lambda: dilator.order("0").sample(3), dilator.NotKnownError),
    (lambda: dilator.load("absent.so"), dilator.Error),
    (lambda: dilator.load("absent.py"), dilator.Error),
    (lambda: dilator.set_limits(time=1), dilator.Error),
    (lambda: dilator.check("X", shard=(3, 2)), dilator.Error),
    (lambda: dilator.Element(), TypeError),
    (lambda: dilator.Point(), TypeError),
    (lambda: dilator.Sqe, AttributeError),
])
def test_bad_input_is_refused(call, error):
    with pytest.raises(error):
        call()


def test_a_limit_names_itself(limits):
    limits(elements=10)
    with pytest.raises(dilator.LimitError, match=r"set_limits\(elements=") as caught:
        dilator.order("Seq(2)").enumerate(6)
    assert caught.value.limit == "elements"


def test_a_likely_mistake_is_a_warning():
    with pytest.warns(UserWarning, match="its argument is dropped"):
        dilator.order("T0(2)(1)")


@pytest.mark.parametrize("composed, text", [
    (lambda: 1 + X + X * X, "1 + X + X*X"),
    (lambda: 1 + (X + X), "1 + (X + X)"),
    (lambda: (1 + X) * 2 * X, "(1 + X)*2*X"),
    (lambda: 2 ** 2 ** X, "2^2^X"),
    (lambda: (1 + X) ** X, "(1 + X)^X"),
    (lambda: X * "1 + X", "X*(1 + X)"),
    (lambda: (1 + X)(dilator.T0[2]), "(1 + X)(T0[2])"),
    (lambda: kruskal(dilator.Sig["a/0", "f/2"]), "kruskal(Sig[a/0, f/2])"),
    (lambda: fix(lambda Y: omega**Y + X), "fix(Y => omega^Y + X)"),
    (lambda: fix(lambda Y: 1 + fix(lambda Y, Z=Y: Z + Y)), "fix(Y => 1 + fix(Y' => Y + Y'))"),
    (lambda: X * Ordinal("w + 1"), "X*ord[w + 1]"),
    (lambda: X + dilator.order("1 + 2"), "X + (1 + 2)"),
    (lambda: X + "let A = 2; A # two", "X + 2"),
    (lambda: X * 'Sig["("/0] + Sig[")"/0]', 'X*(Sig["("/0] + Sig[")"/0])'),
    (lambda: dilator.envelope(dilator.linear(X)), "envelope(linear(X))"),
])
def test_a_composed_expression_is_that_of_its_text(composed, text):
    assert composed().describe() == dilator.expression(text).describe()


def test_a_definition_takes_dilators():
    dilator.let("Twice(D) = D(D)")
    assert "Twice" in dir(dilator)
    assert dilator.Twice(dilator.Seq)(1).order().count(4) == dilator.order("Seq(Seq(1))").count(4)


@pytest.mark.parametrize("order, term, text", [
    ("bh(Seq)(1)", [[], Term.leaf(0)], "th([th([]), <0>])"),
    ("2*Multiset(3)", (1, Term.set(0, 2, 2)), "(1, {2, 2, 0})"),
    ("1 + omega", Term.tag(1, 7), "1:7"),
    ("kruskal(AnySig)(0)", Term.symbol("+", "a", Term.symbol("k", "a")),
     'k("+"(k(a), k(k(k(a)))))'),
    ("T0[2](1)", Term.theta(0, Term.theta(1, Term.leaf(0))), "th0(th1(<0>))"),
    ("bh(X)(1)", Term.collapse("th", Term.leaf(0)), "th(<0>)"),
    ("ord[w^2]*ord[w]", (Ordinal("w + 1"), 10**30), f"(w + 1, {10**30})"),
])
def test_elements_are_built_and_taken_apart_without_text(order, term, text):
    order = dilator.order(order)
    element = order(term)
    assert str(element) == text and order(element.unpack()) == element


def test_unpacking_stops_at_elements_of_the_same_order():
    terms = dilator.order("bh(Sig[a/0, f/2])(0)")
    assert terms("f(a, f(a, a))").unpack() == Term.symbol("f", terms("a"), terms("f(a, a)"))


def test_a_shared_part_is_built_once_and_a_cycle_is_refused():
    terms = dilator.order("kruskal(Sig[a/0, f/2])(0)")
    term = Term.symbol("a")
    for _ in range(60):
        term = Term.symbol("f", term, term)
    assert terms("f(a, a)") < terms(term)
    cycle = []
    cycle.append(cycle)
    with pytest.raises(dilator.Error, match="itself"):
        dilator.order("bh(Seq)(0)")(cycle)


def test_notations_are_read_and_written():
    terms = dilator.order("kruskal(AnySig)(0)")
    element = terms("(f a (g b))", "sexp")
    assert f"{element:short}; {element:sexp}" == "f(a, g(b)); (f a (g b))"
    assert element._repr_latex_() == f"${element:latex}$"
    assert "f(a)" in terms and "[a]" not in terms


def test_counts_are_integers_of_any_size():
    assert dilator.order("Seq(10000)").count(1100)[1100] == 10000**1099


def test_supports_normal_forms_and_images_of_morphisms():
    lists = dilator.Seq.over(5)
    element = lists("[4, 1, 4]")
    assert element.support == [lists.argument(1), lists.argument(4)]
    support, shape = element.normal_form()
    assert (support, str(shape)) == (element.support, "[1, 0, 1]")
    assert (texts(shape.support), str(shape.transfer())) == (["0", "1"], "[1, 0, 1]")
    f = dilator.order(2).morphism(lists.argument, {0: 1, 1: 4})
    assert dilator.Seq.map(f)("[1, 0, 1]") == element
    with pytest.raises(dilator.Error):
        dilator.order(2).morphism(2, "0->1, 1->0")


def test_a_dilator_is_read_partially_over_a_partial_order():
    assert dilator.Seq.over("antichain[2]").compare("[0]", "[1, 1]") == "||"
    assert kruskal(X).over(2).reading == "partial"


@pytest.mark.parametrize("made_before", [False, True])
def test_a_transfer_leads_to_the_order_that_the_user_has(made_before):
    text = f"(Multiset)({2 + made_before})"
    before = dilator.order("kruskal" + text) if made_before else None
    a = dilator.order("bh" + text)("{<0>, {}}")
    image = a.transfer()
    assert image == (before or dilator.order("kruskal" + text))("{<0>, {}}")
    assert a.order.transfer.inverse(image) == a


def test_conversion_is_the_canonical_isomorphism():
    convert = dilator.order("T0[1](1)").isomorphism("bh(X)(1)")
    assert str(convert("th0(th0(<0>))")) == "th(th(<0>))"


def test_a_good_pair_ends_an_endless_sequence():
    pairs = dilator.order("omega*omega", "partial")
    assert pairs.good_pair((abs(3 - n), n) for n in itertools.count()) == (2, 4)
    assert pairs.good_pair([(1, 0), (0, 1)]) is None
    finder = dilator.GoodPairFinder(pairs)
    assert [finder.add(each) for each in [(2, 0), (0, 0), (0, 1)]] == [None, None, (1, 2)]
    finder.pop()
    finder.truncate(1)
    assert (finder.add((0, 1)), len(finder)) == (None, 2)


def test_terms_may_have_variables():
    terms = dilator.order("bh(Sig[z/0, s/1, plus/2])(0)").with_variables("x", "y")
    assert terms.compare("plus(s(x), y)", Term.symbol("s", Term.symbol("plus", "x", "y"))) == ">"
    assert terms.compare("x", "y") == "||"
    assert terms.explain("x", "s(x)").relation == "<"


def test_the_answers_are_those_of_the_driver(driver):
    order = "kruskal(X*X)(2)"
    a, b = "k(<0>, <1>)", "k(<0>, k(<1>, <1>))"
    made = dilator.order(order)
    trace = [f"{points} ; {element}" for points, element in bh(X * X).trace(3)]
    for arguments, answer in [
        (["compare", "--explain", order, a, b], made.explain(a, b)),
        (["enumerate", order, "--size", "3"], "\n".join(texts(made.enumerate(3)))),
        (["trace", "bh(X*X)", "--size", "3"], "\n".join(trace)),
        (["draw", "term", order, b], made(b).draw().dot),
        (["draw", "embedding", order, a, b], made.draw_embedding(a, b).dot),
        (["draw", "hasse", order, a, b], made.draw_hasse([a, b]).dot),
        (["draw", "linearization", "2*2", "(0, 1)", "(1, 0)"],
         dilator.order("2*2").transfer.draw([(0, 1), (1, 0)]).dot),
        (["check", "X", "--rounds", "1"], dilator.check("X", rounds=1)),
    ]:
        assert driver(*arguments).stdout.strip() == str(answer).strip()


def test_a_picture_is_saved_in_the_form_of_its_suffix(tmp_path):
    picture = dilator.order("Seq(1)")("[0]").draw()
    for suffix, start in [("dot", b"digraph"), ("svg", b"<?xml"), ("png", b"\x89PNG")]:
        picture.save(tmp_path / f"a.{suffix}")
        assert (tmp_path / f"a.{suffix}").read_bytes().startswith(start)
    with pytest.raises(dilator.Error):
        picture.save(tmp_path / "a.txt")


def test_scripts_and_new_projects_are_calls(tmp_path):
    folder = dilator.new("Mine", tmp_path / "mine")
    script = tmp_path / "a.dil"
    script.write_text("count Mine(1) --size 3\n")
    assert dilator.run_script(script, [folder / "mine.py"]) == "1 0\n2 0\n3 2\n"
    script.write_text("assert compare 2 0 1 gives >\n")
    with pytest.raises(AssertionError, match="expected `>`"):
        dilator.run_script(script)


def test_a_compiled_plugin_loads(build):
    before = dilator.plugins()
    dilator.load(build / "tests" / "plugins" / "features.so")
    assert {name.plugin for name in set(dilator.plugins()) - set(before)} == {"features"}


def test_all_that_is_public_has_a_docstring():
    public = [name for name in dilator.__all__ if callable(getattr(dilator, name))]
    assert [name for name in public if not getattr(dilator, name).__doc__] == []
