"""A table is read only when one reading fits. Otherwise the refusal offers the one meant."""

import io
import random
import warnings
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from rocover import (
    CoveringProgram,
    FacilityLocation,
    InputError,
    Multicover,
    SetCover,
    from_data,
)

CIP, SITES = {"problem": "cip"}, {"problem": "facility-location"}
ROWS = [[0], [0, 1], [1, 2]]
PLAIN, PRICED = SetCover([1, 1, 1], ROWS), SetCover([7, 4, 9], ROWS)
DEPOTS = FacilityLocation([60, 50], [[3, 8], [7, 2], [4, 5]])
GAPS = FacilityLocation([60, 50], [[3, None], [None, 2]])
DIET = CoveringProgram([3, 2], [["1/2", "1/4"], ["1/6", "1/2"]])


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def same(found, meant):
    """Names aside."""
    return (found.kind, found.fields()) == (meant.kind, meant.fields())


def offered(read, text, options):
    """The instances that the flags in a refusal lead to."""
    with pytest.raises(InputError) as caught:
        read(text, **options)
    return [read(text, **options | flags) for flags in caught.value.readings]


@pytest.mark.parametrize(
    ("text", "options", "meant"),
    [
        ("element,set / u,P / v,P / v,Q / w,Q / w,R", {}, PLAIN),
        ("set,element / 1,1 / 1,2 / 2,2 / 2,3 / 3,3", {}, PLAIN),
        (",skill,name / 0,go,Al / 1,sql,Al / 2,sql,Bo / 3,r,Bo / 4,r,Cy", {}, PLAIN),
        ("town,depot,cost / u,P,7 / v,P,7 / v,Q,4 / w,Q,4 / w,R,9", {}, PRICED),
        ("set,cost,members / P,7,u v / Q,4,v w / R,9,w", {}, PRICED),
        ("set,cost,members / P,7,1.1 1.2 / Q,4,1.2 2.1 / R,9,2.1", {}, PRICED),
        ("set,cost,towns / P,7,Ayr Bath / Q,4,Bath Cork / R,9,Cork", {}, PRICED),
        ("PERSON,COST,SKILLS / P,7,go sql / Q,4,sql java / R,9,java", {}, PRICED),
        ("member1,member2,cost,set / u,v,7,P / v,w,4,Q / w,,9,R", {}, PRICED),
        ("route,stop,route_cost / P,u,7 / P,v,7 / Q,v,4 / Q,w,4 / R,w,9", {}, PRICED),
        (",P,Q,,rhs / cost,3,2,, / u,4,2,>=,8 / v,1,3,>=,6", CIP, DIET),
        ("set,cost,members / P,7,1 200 / Q,4,200 300 / R,9,300", {}, PRICED),
        ("name,elements,cost / P,Le Mans;Pau,7 / Q,Pau;Dax,4 / R,Dax,9", {}, PRICED),
        ('set,cost,covers / P,7,"[1, 2]" / Q,4,"[2, 3]" / R,9,[3]', {}, PRICED),
        ('"set" "genes" / "1" "P" "u;v" / "2" "Q" "v;w" / "3" "R" "w"', {}, PLAIN),
        ("set,members / P,u v / Q,v w / R,w / Z,", {}, SetCover([1] * 4, ROWS)),
        ("c,b,a,name / 7,4,9,cost / 1,0,0,u / 1,1,0,v / 0,1,1,w", {}, PRICED),
        ("members,cost,set / u v,7,P / v w,4,Q / w,9,R", {}, PRICED),
        ("towns,cost,name / u;v,7,Big Al / v;w,4,Bo / w,9,Cy", {}, PRICED),
        ("Set 1,Set 2,Set 3 / Y,N,N / Y,Y,N / N,Y,Y", {}, PLAIN),
        (",Cole,Price,Webb / cost,7,4,9 / u,1,0,0 / v,1,1,0 / w,0,1,1", {}, PRICED),
        (",P,Q,R,notes / cost,7,4,9,NA / u,1,0,0,far / v,1,1,0,NA / w,0,1,1,new", {}, PRICED),
        (",P,Q,R,notes / u,1,0,0,Y / v,1,1,0,N / w,0,1,1,Y", {}, PLAIN),
        (",names,P,Q,R / u,Al; Bo,1,0,0 / v,Cy,1,1,0 / w,Di,0,1,1 / cost,all,7,4,9", {}, PRICED),
        ("S1,7,u,v / S2,4,v,w / S3,9,w", {}, PRICED),
        ("zone,P,Q,R / u,Y,N,N / v,y,Y,N / w,N,Y,Y", {}, PLAIN),
        ("T,F,F / T,T,F / F,T,T", {}, PLAIN),
        (";P;Q;R / cost;7,00 €;4,00 €;9,00 € / u;1;0;0 / v;1;1;0 / w;0;1;1", {}, PRICED),
        (",P,Q,R / cost,£7,£4,£9.00 / u,1,0,0 / v,1,1,0 / w,0,1,1", {}, PRICED),
        ("0,1,2 / 1,0,0 / 1,1,0 / 0,1,1", {}, PLAIN),
        ("shift,101,205,307 / Mon,1,0,0 / Tue,1,1,0 / Wed,0,1,1", {}, PLAIN),
        ("zip,P,Q,R / 10115,1,0,0 / 20095,1,1,0 / 80331,0,1,1", {}, PLAIN),
        ("Unnamed: 0,P,Q,R / 0,1,0,0 / 1,1,1,0 / 2,0,1,1", {}, PLAIN),
        (",P,Q,min staff / u,1,1,2 / v,0,1,1", {}, Multicover(2, [[0, 1], [1]], [2, 1])),
        (",x1,x2,b / cost,3,2, / u,4,2,8 / v,1,3,6", CIP, DIET),
        ("food,cost,fat,iron / oats,3,4,1 / milk,2,2,3 / minimum,,8,6", CIP, DIET),
        (",P,Q / cost,60,50 / u,3,NaN / v,Infinity,2", SITES, GAPS),
        ('"","P","Q" / "cost",60,50 / "u",3,NA / "v",Inf,2', SITES, GAPS),
        ("client,facility,distance,opening cost / 1,1,3,60 / 2,2,2,50 / 1,2,,50", SITES, GAPS),
        ("0,cost,60,50 / 1,u,3,8 / 2,v,7,2 / 3,w,4,5", SITES, DEPOTS),
        ("0,u,3,8 / 1,v,7,2 / 2,w,4,5 / 3,cost,60,50", SITES, DEPOTS),
        (" town P Q / 0 u 3 8 / 1 v 7 2 / 2 w 4 5 / 3 cost 60 50", SITES, DEPOTS),
        (",Reno,Waco / Long Beach,3,8 / Ames,7,2 / Erie,4,5 / cost,60,50", SITES, DEPOTS),
        ("depot,u,v,w,fixed / P,3,7,4,60 / Q,8,2,5,50", SITES | {"csv_costs": "last"}, DEPOTS),
    ],
)
def test_ordinary_tables_are_read(read, text, options, meant):
    assert same(read(lines(text), **options), meant)


@pytest.mark.parametrize(
    ("text", "options", "meant"),
    [
        ("camera,u,v,w / P,1,1,0 / Q,0,1,1 / R,0,0,1", {}, PLAIN),
        ("lighthouse,u,v,w / P,1,1,0 / Q,0,1,1 / R,0,0,1", {}, PLAIN),
        (",e1,e2,e3 / S1,1,1,0 / S2,0,1,1 / S3,0,0,1", {}, PLAIN),
        ("town,P,Q,R,weight / u,1,0,0,30 / v,1,1,0,20 / w,0,1,1,50", {}, PLAIN),
        ("town,P,Q,R,coastal / u,1,0,0,1 / v,1,1,0,1 / w,0,1,1,1", {}, PLAIN),
        ("town,x,y,Al,Bo,Cy / u,2.5,3,1,0,0 / v,4,7.5,1,1,0 / w,6,2,0,1,1", {}, PLAIN),
        ("day,Cole,Price,Webb / mon,1,0,0 / tue,1,1,0 / wed,0,1,1", {}, PLAIN),
        ("town,P,Q,R / u,1,0,0 / v,1,1,0 / w,0,1,1 / Source: a survey,,,", {}, PLAIN),
        (",weld,rig,dive / Ida,1,1,0 / Joe,0,1,1 / Kim,0,0,1", {}, PLAIN),
        ("Name,Weld,Rig,Dive / Ida,x,x, / Joe,,x,x / Kim,,,x", {}, PLAIN),
        ("plan,u,v,w,Monthly fee / P,1,1,0,7 / Q,0,1,1,4 / R,0,0,1,9 / Total,1,2,2,20", {}, PRICED),
        ("mast,age,capex,Ames,Erie,Troy / P,3,7,1,1,0 / Q,8,4,0,1,1 / R,5,9,0,0,1", {}, PRICED),
        ("Depot,Ames,Erie,Troy,Lease / P,3,7,4,60 / Q,8,2,5,50 / Source: a map,,,,", SITES, DEPOTS),
        ("depot,cost,states / P,7,Virginia / Q,4,West Virginia / R,9,Ohio", {},
         SetCover([7, 4, 9], [[0], [1], [2]])),
        ("person,cost,skills / P,7,data science / Q,4,sql", {}, SetCover([7, 4], [[0], [1]])),
        ("set,cost,members / P,7,1 / Q,4,0 / R,9,1", {}, SetCover([7, 4, 9], [[1], [0, 2]])),
        ("i,j,d,f / 1,1,3,60 / 1,2,8,50 / 2,1,7,60 / 2,2,2,50 / 3,1,4,60 / 3,2,5,50",
         SITES, DEPOTS),
        ("worker,cost,skill,min_holders / P,3,u,2 / Q,2,u,2 / Q,2,v,1", CIP,
         CoveringProgram([3, 2], [["1/2", "1/2"], [0, 1]])),
        ("0,1 / 1,0 / 1,1", {}, SetCover([1, 1], [[0], [0, 1]])),
        ("u,P / v,P / v,Q / w,Q / w,R", {}, PLAIN),
        (",x1,x2,b / cost,3,2,0 / u,4,2,8 / v,1,3,6", CIP, DIET),
        ("3,2,0 / 4,2,8 / 1,3,6", CIP | {"csv_costs": "first"}, DIET),
        ("site,lat,long,cost,u,v,w / P,48,11,60,3,7,4 / Q,52,13,50,8,2,5", SITES, DEPOTS),
        ("Site,Cost,Acreage,Ames,Erie,Troy / P,60,900,3,7,4 / Q,50,700,8,2,5", SITES, DEPOTS),
        (",P,Q / Ames,3,8 / Erie,7,2 / Troy,4,5 / Cost,60,50 / Docks,3,4", SITES, DEPOTS),
        (",P,Q,lat / Ames,3,8,1 / Bay Area,7,2,2 / Troy,4,5,3 / cost,60,50,", SITES, DEPOTS),
        (",P,Q,demand / u,3,8,10 / v,7,2,20 / w,4,5,30 / cost,60,50,", SITES, DEPOTS),
        (",depot,ames,erie,troy,cost / 0,11,3,7,4,60 / 1,12,8,2,5,50 / 2,13,1,1,1,9", SITES,
         FacilityLocation([60, 50, 9], [[3, 8, 1], [7, 2, 1], [4, 5, 1]])),
        ("3,7,4,60 / 8,2,5,50", SITES | {"csv_costs": "last"}, DEPOTS),
        (",a,b / cost,6,5 / a,,4 / b,4,", SITES, FacilityLocation([6, 5], [[0, 4], [4, 0]])),
    ],
)  # fmt: skip
def test_a_doubt_is_refused_with_flags_that_lead_to_what_is_meant(read, text, options, meant):
    assert any(same(found, meant) for found in offered(read, lines(text), options))


@pytest.mark.parametrize(
    "options",
    [
        {"csv_ignore": "lat,alt"},
        {"csv_ignore": ["lat", 6]},
        {"csv_ignore": (np.int64(c) for c in (2, 6))},
        {"csv_use": ["P", "Q", "R"]},
    ],
)
def test_columns_are_picked_by_name_or_number(read, options):
    text = lines("town,lat,P,Q,R,alt / u,5,1,0,0,9 / v,6,1,1,0,8 / w,7,0,1,1,7")
    assert same(read(text, **options), PLAIN)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("client,facility,distance / u,P,3 / u,Q,8 / v,P,7", SITES, "opening costs are missing"),
        ("from,to,distance / A,X,3 / A,Y,4 / B,X,1", SITES, "opening costs are missing"),
        ("element,set,cost / u,P,7 / v,P,8", {}, "'P' has another cost"),
        ("town,depot / Erie,P / ERIE,Q / Ames,Q", {}, "'Erie' and 'ERIE' may be one name"),
        ("set,members / P,u+v / Q,v+w", {}, "'u+v' may join names"),
        ("set,members / P,u and v / Q,v", {}, "'and' may join names"),
        (",P,Q / cost,$7,€4 / u,1,1", {}, "mixes"),
        ("set,cost,e1,e2 / P,7,covered, / Q,4,,covered", {}, "'covered' is no mark"),
        ("element,set1,set2 / u,OK, / v,,OK", {}, "'OK' is no mark"),
        ("element,A,B,C / u,X,O,O / v,O,X,O / w,O,O,X", {}, "'O' is no mark"),
        ("client,facility,distance,cost / u,P,0,7 / u,Q,1,4 / v,P,1,7", {}, "--problem facility"),
        ("client,depot,cost,fixed_cost / u,P,1,7 / u,Q,2,4 / v,P,5,7", {}, "facility-location"),
        ("client,P,Q / fixed cost,5,7 / u,1 km,900 m", SITES, "'1 km' is not a number"),
        ("set,members / P,1-3 4 / Q,4 5", {}, "may be a range"),
        (",P,Q / u,1,1", {"csv_ignore": "Z"}, "--csv-ignore names 'Z'"),
    ],
)
def test_a_refusal_names_its_cause(refusal, text, options, cause):
    assert cause in refusal(lines(text), **options)


def test_names_that_give_no_clue_keep_the_convention_with_a_warning(read):
    text = lines(",Reno,Waco,Yuma / Ames,1,0,0 / Erie,1,1,0 / Troy,0,1,1")
    with pytest.warns(UserWarning, match="nothing says that 3 rows .* --csv-rows"):
        assert same(read(text), PLAIN)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert same(read(text, csv_rows="elements"), PLAIN)
        assert same(read(f"town{text}"), PLAIN)


def test_the_margins_of_a_crosstab_are_offered_once_and_no_marks_as_demands(read):
    text = lines(",Reno,Waco,Yuma,Sum / u,1,0,0,1 / v,1,1,0,2 / w,0,1,1,2 / Sum,2,2,1,5")
    with pytest.raises(InputError) as caught:
        read(text)
    assert caught.value.readings[0] == {"csv_ignore": ("Sum",)}
    assert all(flags.get("csv_demands") != "Reno" for flags in caught.value.readings)


def test_savetxt_gives_the_short_decimals(read):
    for kind in (np.float64, np.float32):
        np.savetxt(saved := io.StringIO(), np.array([[3, 2.2], [0.1, 0.7]], kind))
        found = read(saved.getvalue(), csv_costs="first", **CIP)
        assert found == CoveringProgram([3, "11/5"], [["1/10", "7/10"]])


@pytest.mark.parametrize("word", ["0.1000000000000000000001", "0.12345678901234567891"])
def test_digits_that_no_float_prints_are_meant(read, word):
    assert read(f",P\ncost,{word}\nu,1\n").costs == (Fraction(word),)


def test_a_rounded_fraction_is_read_exactly_with_a_warning(read):
    with pytest.warns(UserWarning, match="file:3: .* looks like 2/3 rounded.*write 2/3"):
        found = read(",P\ncost,1\nu,0.666666666667\n", **CIP)
    assert found.rows == ({0: Fraction("0.666666666667")},)


def saved_by_pandas(seed):
    """A random instance, and its table in a random layout."""
    rng = random.Random(seed)
    options = rng.choice([{}, CIP, SITES])
    values = range(2) if not options else range(1, 20)
    matrix = [rng.choices(values, k=4) for _ in range(4)] + [[1] * 4]
    matrix = [row if any(row) else [1, 0, 0, 0] for row in matrix]
    costs = rng.choices(range(2, 60), k=4)
    towns = rng.choice([[f"c{k}" for k in range(5)], ["Ames", "Erie", "Troy", "Waco", "Yuma"]])
    sites = rng.choice([list("ABCD"), ["Cole", "Price", "Long", "Webb"], range(101, 105)])
    frame = pd.DataFrame([*matrix, costs], [*towns, rng.choice(["cost", "Fixed cost"])], sites)
    frame = frame.rename_axis(index="town", columns="site")
    frame = frame.T if rng.random() < 0.5 else frame
    if rng.random() < 0.3:
        column = rng.choice(["latitude", "population", "capacity"])
        frame[column] = [None if "cost" in str(k) else rng.randint(30, 90) for k in frame.index]
    frame = frame.reset_index() if rng.random() < 0.3 else frame
    text = frame.to_csv(sep=rng.choice(",;\t"))
    return text, options, from_data(matrix, costs=costs, **options)


def leads_to(read, text, options, meant, steps):
    try:
        return same(read(text, **options), meant)
    except InputError as error:
        offers = getattr(error, "readings", ()) if steps else ()
        return any(leads_to(read, text, options | flags, meant, steps - 1) for flags in offers)


@pytest.mark.parametrize(
    ("text", "options", "meant"),
    [
        ('name,skills,day_rate / Al,"[1, 2]",7 / Bo,"[2, 3]",4 / Cy,[3],9', {}, PRICED),
        ("name,day_rate,skills / Al,7,go;sql / Bo,4,sql;web / Cy,9,web", {}, PRICED),
        ("Firm,city,Quote,Parts / Al,Rome,7,u;v / Bo,Oslo,4,v;w / Cy,Rome,9,w", {}, PRICED),
        (
            "town,depot,tags / Ames,P,a;b / Erie,P,b / Troy,Q,a",
            {},
            SetCover([1, 1], [[0], [0], [1]]),
        ),
        ("Depot,Ames,Erie,Troy,Lease,rating / P,3,7,4,60,2 / Q,8,2,5,50,3", SITES, DEPOTS),
        (",P,Q / Ames,3,8 / Erie,7,2 / Troy,4,5 / Lease,60,50 / Total,74,65", SITES, DEPOTS),
    ],
)
def test_columns_under_unknown_names_have_a_route(read, text, options, meant):
    assert leads_to(read, lines(text), options, meant, steps=2)


@pytest.mark.parametrize("seed", range(120))
def test_a_saved_table_is_read_rightly_or_its_refusals_lead_there(read, seed):
    text, options, meant = saved_by_pandas(seed)
    assert leads_to(read, text, options, meant, steps=2), text


@pytest.mark.parametrize(
    ("text", "options", "meant"),
    [
        ("set,cost,town / P,7,u / ,,v / Q,4,v / ,,w / R,9,w", {}, PRICED),
        ("set,town,cost / P,u,7 / ,v, / Q,v,4 / ,w, / R,w,9", {}, PRICED),
        ("element,set / u,P / v,P / ,Q / w,Q / ,R", {}, PLAIN),
        (
            "depot,opening cost,client,km / P,60,u,3 / ,,v,7 / ,,w,4 / Q,50,u,8 / ,,v,2 / ,,w,5",
            SITES,
            DEPOTS,
        ),
    ],
)
def test_a_name_written_once_for_its_group_has_a_route(read, text, options, meant):
    with pytest.raises(InputError, match="--csv-empty above"):
        read(lines(text), **options)
    assert same(read(lines(text), csv_empty="above", **options), meant)


@pytest.mark.parametrize(
    ("text", "totals", "meant"),
    [
        ("set,cost,members / P,7,u v / Q,4,v w / R,9,w / Total,20,", "Total", PRICED),
        ("element,set / u,P / v,P / v,Q / w,Q / w,R / Grand total,5", "Grand total", PLAIN),
        (
            "set,element / P,u / P,v / P Total,2 / Q,v / Q,w / Q Total,2 / R,w",
            "P Total,Q Total",
            PLAIN,
        ),
    ],
)
def test_a_line_of_totals_among_pairs_or_lists_needs_a_flag(read, text, totals, meant):
    with pytest.raises(InputError, match=f"--csv-ignore '?{totals}"):
        read(lines(text))
    assert same(read(lines(text), csv_ignore=[totals]), meant)
    assert len(read(lines(text), csv_keep=[totals]).costs) > len(meant.costs)
