package org.dgep.scenario;

import java.util.Map;

/** Scenario keys in words, for reports. */
public final class KeyWords {
  private static final Map<String, String> KNOWN =
      Map.ofEntries(
          Map.entry("carbon.tax", "Carbon tax, EUR/t"),
          Map.entry("carbon.cap", "Emission cap, Mt"),
          Map.entry("debt.target", "Debt target, % of GDP"),
          Map.entry("debt.year", "Year of the debt target"),
          Map.entry("policy.reduction", "Cut in CO2, as a share"),
          Map.entry("policy.carbon_tax", "Carbon tax, per tonne"),
          Map.entry("policy.carbon_cap", "Emission cap, Mt"),
          Map.entry("policy.renewable_share", "Renewable quota, as a share"),
          Map.entry("parameters.sigma_klem", "Substitution between materials and the rest"),
          Map.entry("parameters.sigma_kle", "Substitution between energy and value added"),
          Map.entry("parameters.sigma_m", "Substitution among materials"),
          Map.entry("parameters.sigma_e", "Substitution among energy goods"),
          Map.entry("parameters.sigma_kl", "Substitution between capital and labour"),
          Map.entry("parameters.sigma_a", "Substitution between home and imported goods"),
          Map.entry("parameters.sigma_im", "Substitution among sources of imports"),
          Map.entry("parameters.sigma_time", "Substitution between years"),
          Map.entry("parameters.eta", "Supply elasticity of fossil fuels"));

  private KeyWords() {}

  public static String of(String key) {
    String words =
        key.replaceFirst("^(parameters|policy|shocks)\\.", "")
            .replace("sigma_", "substitution: ")
            .replaceAll("[._]", " ");
    return KNOWN.getOrDefault(
        key, words.isEmpty() ? key : Character.toUpperCase(words.charAt(0)) + words.substring(1));
  }
}
