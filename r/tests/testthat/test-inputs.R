test_that("every kind of case list gives the only possible source", {
  states <- c(b = "healthy", c = "ill", d = "ill", e = "ill")
  file <- tempfile(fileext = ".txt")
  writeLines(c("c", "d", "e"), file)
  kinds <- list(c("c", "d", "e"), factor(c("c", "d", "e")), states, states == "ill", file,
                data.frame(id = factor(names(states)), status = factor(states)))
  for (cases in kinds) expect_equal(in_one_step(row_of_seven, cases)$ranking$node, c("d", "c", "e"))
})

test_that("names survive, whatever they hold", {
  ids <- c("a", "b, \"c\"", "Zo\u00eb $(x) 'y'", "007", "e")
  expect_equal(best(in_one_step(cbind(ids[-5], ids[-1]), ids[2:4])), ids[[3]])
  expect_equal(simulate_outbreak(cbind(ids[-5], ids[-1]), p = 1, q = 0, steps = 1, source = ids[2])$sources, ids[2])
  expect_equal(best(in_one_step(data.frame(from = 99998:100001, to = 99999:100002), 1e5 + -1:1)), "100000")
})

test_that("dates and times are onsets", {
  for (first in c(1, 5)) {
    onsets <- as.Date("2024-03-01") + 2 * abs(1:5 - first)
    onsets[3] <- NA
    for (column in list(onsets, as.POSIXct(onsets) + 3600)) {
      expect_equal(best(locate(row_of_seven, data.frame(id = letters[2:6], onset = column))), letters[first + 1])
    }
  }
})

test_that("igraph graphs keep their names, directions, weights and lone vertices", {
  skip_if_not_installed("igraph")
  expect_equal(best(in_one_step(igraph::make_ring(7), 2:4)), "3")
  directed <- igraph::graph_from_data_frame(data.frame(from = c("b", "c"), to = c("a", "b")))
  expect_equal(best(in_one_step(directed, c("a", "b"))), "b")
  expect_equal(best(in_one_step(directed, c("a", "b"), directed = FALSE)), "a")
  expect_false("missing-cases" %in% in_one_step(igraph::add_vertices(directed, 1, name = "z"), "z")$warning_codes)
  edges <- data.frame(from = c("a", "a", "b"), to = c("b", "x", "y"), hours = c(1, 9.5, 1))
  weighted <- igraph::graph_from_data_frame(edges, directed = FALSE)
  expect_equal(best(locate(weighted, c("a", "b"), weights = "hours", p = 0.3, q = 0, steps = 1)), "b")
})

test_that("an epicontacts object brings its own line list", {
  linelist <- data.frame(id = c("c", "d", "e"), age = c(30, 41, 52))
  outbreak <- structure(list(linelist = linelist, contacts = row_of_seven, directed = FALSE), class = "epicontacts")
  expect_equal(best(locate(outbreak, p = 1, q = 0, steps = 1)), "d")
})

test_that("a prior may be a named vector", {
  result <- locate(row_of_seven, c("c", "d", "e"), prior = c(e = 1, a = 1), p = 0.5, q = 0, steps = 2)
  expect_equal(best(result), "e")
})

test_that("bad input is an error with the command's message", {
  refused <- function(call, cause) expect_error(call, cause, class = "patientzero_input_error")
  refused(locate(row_of_seven, "c", p = 2), "between 0 and 1")
  refused(locate(row_of_seven, "c", stepz = 2), "Did you mean '--steps'")
  refused(locate(row_of_seven, c(c = "I", d = "poorly")), "^cases.csv.*poorly")
  refused(locate(row_of_seven, "absent.csv"), "no such file")
  refused(locate(row_of_seven, c(c = 0, d = 1)), "states or onsets")
  refused(locate(row_of_seven), "Give the cases")
  refused(locate(list(), "c"), "A network is")
})
