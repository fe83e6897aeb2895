strong <- "#b2321e"
faint <- "#b9c0c8"

plot.patientzero_ranking <- function(x, n = 15, ...) {
  shown <- utils::head(as.data.frame(x), n)
  if (is.null(shown$probability)) {
    # Scores have no natural zero, so bars would mislead.
    shown <- shown[rev(which(is.finite(shown$score))), ]
    if (nrow(shown) == 0) fail("No candidate is a possible source, so there is nothing to plot.")
    draw(graphics::dotchart, list(shown$score, labels = shown$node, pch = 19, xlab = paste("Score of", x$method)), ...)
  } else {
    label <- "Probability of being the source (red: the 90% set)"
    draw_bars(shown$probability, shown$node, ifelse(shown$in_credible_set, strong, faint), label, ...)
  }
  invisible(x)
}

plot.patientzero_outbreak <- function(x, ...) {
  steps <- floor(x$nodes$onset)
  counts <- table(factor(steps, levels = seq(0, max(steps, 0, na.rm = TRUE))))
  draw(graphics::barplot, list(counts, col = strong, border = NA, xlab = "Onset", ylab = "New cases", las = 1), ...)
  invisible(x)
}

plot.patientzero_evaluation <- function(x, ...) {
  shown <- x$methods[order(-x$methods$top1), ]
  draw_bars(shown$top1, shown$method, strong, "Share of outbreaks with the true source first", ...)
  invisible(x)
}

draw_bars <- function(shares, labels, colours, label, ...) {
  margins <- graphics::par("mai")
  margins[2] <- min(max(graphics::strwidth(labels, "inches")) + 0.4, graphics::par("fin")[1] / 2)
  earlier <- graphics::par(mai = margins)
  on.exit(graphics::par(earlier))
  bars <- list(rev(shares), names.arg = rev(labels), col = rev(colours), border = NA, horiz = TRUE, las = 1)
  draw(graphics::barplot, c(bars, list(xlim = c(0, 1), xlab = label)), ...)
}

# The user's graphical arguments win over ours.
draw <- function(plotter, defaults, ...) do.call(plotter, utils::modifyList(defaults, list(...)))
