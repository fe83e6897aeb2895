locate <- function(network, cases = NULL, ...) {
  options <- list(...)
  if (is.null(cases)) {
    if (!inherits(network, "epicontacts")) refuse("Give the cases too. Only an epicontacts object holds its own.")
    cases <- network$linelist
    options <- with_defaults(options, node_column = "id")
  }
  result <- call_command("locate", network, cases, options, "patientzero_ranking")
  # JSON's null for an impossible source would make a column of nothing but those logical.
  result$ranking$score <- as.numeric(result$ranking$score)
  result
}

simulate_outbreak <- function(network, ...) {
  call_command("simulate", network, NULL, list(...), "patientzero_outbreak")
}

evaluate <- function(network, ...) {
  call_command("evaluate", network, NULL, list(...), "patientzero_evaluation")
}

call_command <- function(verb, network, cases, options, class) {
  folder <- tempfile("patientzero")
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))
  files <- c(write_network(network, folder), if (!is.null(cases)) write_cases(cases, folder))
  reply <- run_command(c(verb, files, as_arguments(network_options(network, options), folder)), folder)
  for (message in reply$warnings) warning(warningCondition(message, class = "patientzero_warning"))
  structure(reply, class = class)
}

# What a network object says of itself, unless the user says otherwise.
network_options <- function(network, options) {
  if (inherits(network, "igraph")) return(with_defaults(options, directed = igraph::is_directed(network)))
  if (!inherits(network, "epicontacts")) return(options)
  with_defaults(options, directed = isTRUE(network$directed), source_column = "from", target_column = "to")
}

with_defaults <- function(options, ...) {
  defaults <- list(...)
  c(options, defaults[!names(defaults) %in% chartr(".", "_", names(options))])
}
