from solver import Instance, grouping, plan_order
from solver.generate import generate
from solver.precedence import lawful_order
from tests.solver.shop_oracle import outcomes, random_shop


def test_loading_early_saves_a_stop():
    plan = plan_order(Instance.of({"A": "123", "B": "4", "C": "5"}, 3), "ABC")
    assert (plan.switches, plan.stops) == (2, 1)
    assert [[step.job for step in setup] for setup in plan.setups] == [["A"], ["B", "C"]]


def test_an_order_gets_the_fewest_stops_that_its_fewest_switches_allow():
    for seed in range(300):
        shop = random_shop(seed, machines=1, jobs=4 + seed % 9, dates=False)
        order = lawful_order(shop)
        plan = plan_order(shop, order)
        everything = outcomes(shop, shop.fleet[0], order, in_order=True)
        assert (plan.switches, plan.stops) == min(cost[3:] for cost in everything), seed


def test_windows_that_are_made_again_give_the_same_setups(monkeypatch):
    shop = generate(jobs=200, tools=40, capacity=16, min_tools=2, max_tools=9)
    plan = plan_order(shop, list(shop.needs))
    for held, stride in (1, 3), (4, 7), (20, 5):
        monkeypatch.setattr(grouping, "_HELD", held)
        monkeypatch.setattr(grouping, "_STRIDE", stride)
        assert plan_order(shop, list(shop.needs)) == plan
