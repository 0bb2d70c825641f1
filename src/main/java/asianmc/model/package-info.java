/**
 * Internal. Markets and the dynamics of the share's volatility. Given the path of its volatility
 * the share is lognormal, so a model only has to say how much variance and growth each stretch of
 * time brings.
 */
@NullMarked
package asianmc.model;

import org.jspecify.annotations.NullMarked;
