bad_input <- 2L

find_command <- function() {
  name <- if (.Platform$OS.type == "windows") "patient-zero.exe" else "patient-zero"
  chosen <- Sys.getenv("PATIENT_ZERO_COMMAND")
  places <- if (nzchar(chosen)) chosen else c(system.file("bin", name, package = "patientzero"), Sys.which(name))
  found <- places[file.exists(places)]
  if (length(found) == 0) {
    fail("The patient-zero command was not found. Put it on the PATH, or name it in PATIENT_ZERO_COMMAND.")
  }
  found[[1]]
}

# Gives the command's JSON with its notes and warnings. These name the files in the folder without the folder.
run_command <- function(arguments, folder) {
  output <- file.path(folder, "output")
  messages <- file.path(folder, "messages")
  status <- system2(find_command(), shQuote(c(arguments, "--format=json")), stdout = output, stderr = messages)
  lines <- gsub(paste0(folder, "/"), "", readLines(messages, encoding = "UTF-8", warn = FALSE), fixed = TRUE)
  said <- function(kind) sub("^[a-z]+: ", "", lines[startsWith(lines, paste0(kind, ": "))])
  if (status != 0) {
    cause <- if (length(said("error")) > 0) said("error") else c(lines, sprintf("The command ended with %d.", status))
    (if (status == bad_input && length(said("error")) > 0) refuse else fail)(paste(cause, collapse = "\n"))
  }
  reply <- in_snake_case(jsonlite::fromJSON(readLines(output, encoding = "UTF-8")))
  reply$notes <- c(said("read"), said("note"))
  reply$warnings <- said("warning")
  reply
}

in_snake_case <- function(value) {
  if (!is.list(value) || is.null(names(value))) return(value)
  # Parameters go by the user's own names.
  for (name in setdiff(names(value), "parameters")) value[name] <- list(in_snake_case(value[[name]]))
  names(value) <- tolower(gsub("([a-z0-9])([A-Z])", "\\1_\\2", names(value)))
  value
}

fail <- function(message) stop(errorCondition(message, class = "patientzero_error"))

refuse <- function(message) stop(errorCondition(message, class = c("patientzero_input_error", "patientzero_error")))
