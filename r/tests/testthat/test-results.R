draws <- function(result) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  plot(result, main = "A title")
  length(grDevices::recordPlot()[[1]]) > 0
}

test_that("a ranking prints, plots and is a data frame", {
  result <- in_one_step(row_of_seven, c("c", "d", "e"))
  expect_equal(as.data.frame(result)$probability, c(1, 0, 0))
  expect_equal(as.data.frame(result)$in_credible_set, c(TRUE, FALSE, FALSE))
  expect_output(print(result), "With 90% chance the source is among: d")
  expect_true(draws(result))
})

test_that("a method without probabilities prints and plots its scores", {
  result <- locate(row_of_seven, c("c", "d", "e"), method = "jordan")
  expect_named(as.data.frame(result), c("node", "rank", "score"))
  expect_output(print(result), "Method: jordan")
  expect_true(draws(result))
})

test_that("a simulated outbreak leads back to its source", {
  outbreak <- simulate_outbreak(row_of_seven, p = 1, q = 0, steps = 1, source = "d")
  expect_equal(as.data.frame(outbreak)$infector, c(NA, "d", "d"))
  expect_output(print(outbreak), "reached 3 of 7")
  expect_true(draws(outbreak))
  expect_equal(best(in_one_step(row_of_seven, outbreak, onset_column = "none")), "d")
})

test_that("an evaluation has a row for each method", {
  ring <- cbind(1:12, c(2:12, 1))
  result <- evaluate(ring, p = 1, q = 0, steps = 1, method = c("posterior", "jordan"), experiments = 5, seed = 3)
  expect_equal(as.data.frame(result)$top1, c(1, 1))
  expect_output(print(result), "5 outbreaks")
  expect_true(draws(result))
})

test_that("reasons for doubt are warnings", {
  caught <- tryCatch(locate(row_of_seven, c("c", "d", "ghost"), method = "degree"), patientzero_warning = identity)
  expect_match(conditionMessage(caught), "ghost")
})
