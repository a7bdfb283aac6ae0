"""The beginning of the random walk; `python -m tools.benchmarks.walk` takes all of it."""

from tools.benchmarks.walk import walk


def test_after_each_random_action_the_verdict_on_screen_is_that_of_the_fields(page, server):
    own = page.context.browser.new_page(reduced_motion="reduce")
    seen, faults = walk(own, server, 60, seed=27)
    own.close()
    assert faults == [] and len(seen) >= 3
