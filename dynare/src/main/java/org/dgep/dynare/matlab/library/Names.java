package org.dgep.dynare.matlab.library;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;

/** MATLAB's functions that are not run, by what they could do. */
public final class Names {
  /** They only print, plot or tidy up. */
  public static final Set<String> OUTPUT =
      setOf(
          """
      disp display fprintf printf puts fputs fdisp warning figure subplot plot plot3 bar barh area stairs stem
      line hist histogram scatter surf mesh contour fill patch pie semilogx semilogy loglog plotyy yyaxis errorbar
      title sgtitle suptitle subtitle xlabel ylabel zlabel legend axis axes xlim ylim xline yline xticks yticks
      xticklabels yticklabels xtickformat ytickformat xtickangle grid hold box text annotation colormap colorbar
      colororder tiledlayout nexttile print saveas savefig exportgraphics close clc clf cla shg format tic toc
      drawnow orient diary more pause fflush fclose gca gcf set linkaxes datetick beep whos dbstop profile pkg
      rng waitbar mkdir rmdir rmpath rehash uistack graphics_toolkit page_screen_output
      """);

  /** They change nothing but their own results. */
  public static final Set<String> NOT_EVALUATED =
      setOf(
          """
      rand randn randi randperm normrnd mvnrnd cov corr corrcoef eig eigs chol svd qr lu pinv rank expm null roots
      polyfit conv quantile prctile mode skewness kurtosis movmean hpfilter detrend trapz cumtrapz
      integral quad fmincon meshgrid ndgrid permute accumarray sortrows histc
      array2table cell2table struct2table table timetable categorical datetime datestr datenum date now clock etime
      cputime dir ls which version ver computer getenv get groot findobj findall lines parula jet single int8 int16
      int32 int64 uint8 uint16 uint32 uint64 complex regexpi textscan fgetl fgets fscanf sscanf fileread feof
      xlsfinfo detectImportOptions containers inputname tempname tempdir func2str compose pad lasterr MException
      """);

  /** They write or remove the file that an argument names. */
  public static final Set<String> WRITERS =
      setOf(
          "xlswrite csvwrite dlmwrite writetable writematrix writecell fopen delete copyfile movefile");

  public static final Set<String> FORBIDDEN =
      setOf(
          "system unix dos popen perl python mex urlread urlwrite webread websave webwrite web ftp javaObject javaMethod");

  private Names() {}

  public static Set<String> setOf(String text) {
    return Set.copyOf(words(text));
  }

  public static List<String> words(String text) {
    return Collections.list(new StringTokenizer(text)).stream().map(String.class::cast).toList();
  }
}
