// The data that page.cpp writes. Numbers that can pass 2^53 are decimal strings.

/**
 * Runs of text, each after a letter: s for symbols, v a variable, a an abbreviation, c a cut.
 * @typedef {string[]} Formula
 */

/** @typedef {[before: Formula, focus: Formula, after: Formula]} Marked */
/** @typedef {{text: string, value: string}} Size */

/**
 * @typedef {object} Step
 * @property {number | null} parent an earlier step
 * @property {number} number its place among the premises of `parent`
 * @property {number} premises how many it has, drawn or not
 * @property {string} rule
 * @property {string | null} weight
 * @property {Formula} env
 * @property {Formula} term
 * @property {Formula} type
 */

/**
 * An occurrence of ⋆. Without a type, it is in a judgment above `step` that is not drawn.
 * @typedef {{step: number, type: Marked | null}} Spot
 */

/**
 * A number of bullets, a logged position at an occurrence, or the size of what was cut. The log
 * of a logged position follows it, one deeper.
 * @typedef {[depth: number, kind: "bullets" | "at" | "cut", value: number | string]} Entry
 */

/** @typedef {{size: string, entries: Entry[]}} Stack */

/**
 * @typedef {object} State
 * @property {string | null} by the transition that led here
 * @property {"down" | "up"} direction the λIAM's
 * @property {Size} space
 * @property {Spot | null} star
 * @property {{position: number, log: Stack, tape: Stack} | null} token
 */

/**
 * @typedef {object} Page
 * @property {string} name
 * @property {string} file
 * @property {string} reduced
 * @property {string} termSize
 * @property {string} pointerSize
 * @property {Size | null} weight
 * @property {boolean} atoms
 * @property {string | null} exactWeight of a derivation with atoms, in the syntax of a claim
 * @property {string} judgments of the whole derivation
 * @property {boolean} judgmentsExact otherwise there are at least so many
 * @property {string} stateCount of the whole run
 * @property {"flat" | "open" | "type" | "large" | null} noRun
 * @property {Step[]} steps
 * @property {{name: Formula, meaning: Formula | null}[]} legend an atom has no meaning
 * @property {boolean} legendCut
 * @property {boolean} formulasCut
 * @property {{pieces: number, entries: number, followed: number, termSize: number}} limits
 * @property {State[]} states
 * @property {Record<string, Marked>} positions
 * @property {Record<string, {variable: Formula, context: Formula}>} occurrences
 * @property {{size: string, star: Spot | null, state: number | null} | null} witness
 */
