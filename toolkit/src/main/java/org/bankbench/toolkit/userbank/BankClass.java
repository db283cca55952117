package org.bankbench.toolkit.userbank;

/** The names of the class that is the user's bank. */
record BankClass(
    String binaryName,
    String sourceName,
    String packageName,
    String simpleName,
    boolean implementsBank) {}
