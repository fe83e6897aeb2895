# The generic fixes the names of these methods' arguments.
# nolint start: object_name_linter, object_length_linter.
as.data.frame.patientzero_ranking <- function(x, row.names = NULL, optional = FALSE, ...) {
  table <- x$ranking
  if (!is.null(x$credible_set)) table$in_credible_set <- table$node %in% x$credible_set$nodes
  as.data.frame(table, row.names = row.names)
}

as.data.frame.patientzero_outbreak <- function(x, row.names = NULL, optional = FALSE, ...) {
  as.data.frame(x$nodes, row.names = row.names)
}

as.data.frame.patientzero_evaluation <- function(x, row.names = NULL, optional = FALSE, ...) {
  as.data.frame(plain_columns(x$methods), row.names = row.names)
}
# nolint end

print.patientzero_ranking <- function(x, n = 10, ...) {
  print_result(x, n, c(
    sprintf("Method: %s.", x$method),
    if (!is.null(x$sources)) paste("Best set of sources:", toString(x$sources)),
    sprintf("With %.0f%% chance the source is among: %s", 100 * x$credible_set$level, toString(x$credible_set$nodes)),
    sprintf("The chance that the source is none of the candidates is %s.", percent(x$unlisted_source))
  ))
}

print.patientzero_outbreak <- function(x, n = 10, ...) print_result(x, n)

print.patientzero_evaluation <- function(x, n = Inf, ...) print_result(x, n, sprintf("%d outbreaks.", x$experiments))

print_result <- function(x, n, remarks = character()) {
  table <- as.data.frame(x)
  print(utils::head(table, n), digits = 3, row.names = FALSE)
  rest <- if (nrow(table) > n) sprintf("... and %d more; as.data.frame() has all.", nrow(table) - n)
  writeLines(encodeString(c(rest, remarks, sprintf("Warning: %s", x$warnings), sprintf("Note: %s", x$notes))))
  invisible(x)
}

# A small chance must not read as none.
percent <- function(chance) {
  ifelse(chance > 0 & chance < 0.01, "under 1%", sprintf("%.0f%%", 100 * chance))
}
