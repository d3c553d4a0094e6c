package org.vornet.runtime;

/**
 * A service without methods, provided by a module that another can do without. The module system passes over a {@code requires
 * static} at run time, but resolves every provider of a service in use. So such a module is loaded whenever it is on the module path.
 */
public interface OptionalModule {}
