# Seven nodes in a row. If c, d and e are reached in one certain step, only d can be the source.
row_of_seven <- data.frame(from = letters[1:6], to = letters[2:7])

in_one_step <- function(network, cases, ...) patientzero::locate(network, cases, p = 1, q = 0, steps = 1, ...)

best <- function(result) result$ranking$node[[1]]
