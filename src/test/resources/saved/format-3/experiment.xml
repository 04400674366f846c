<?xml version="1.0" encoding="utf-8"?>

<!DOCTYPE object
[
   <!ELEMENT object (#PCDATA|object)*>
   <!ATTLIST object name      CDATA #REQUIRED>
   <!ATTLIST object class     CDATA #REQUIRED>
   <!ATTLIST object primitive CDATA "no">
   <!ATTLIST object array     CDATA "no">   <!-- the dimensions of the array; no=0, yes=1 -->
   <!ATTLIST object null      CDATA "no">
   <!ATTLIST object version   CDATA "3.8.8-SNAPSHOT">
]
>

<object class="weka.experiment.Experiment" name="__root__" version="3.8.8-SNAPSHOT">
   <object array="yes" class="weka.classifiers.Classifier" name="propertyArray">
      <object class="weka.classifiers.functions.HeavyLasso" name="0">
         <object class="boolean" name="debug" primitive="yes">false</object>
         <object array="yes" class="java.lang.String" name="options">
            <object class="java.lang.String" name="0">-nu</object>
            <object class="java.lang.String" name="1">auto</object>
            <object class="java.lang.String" name="2">-lambda</object>
            <object class="java.lang.String" name="3">auto</object>
            <object class="java.lang.String" name="4">-selection</object>
            <object class="java.lang.String" name="5">bic</object>
         </object>
      </object>
      <object class="weka.classifiers.functions.HeavyLasso" name="1">
         <object class="boolean" name="debug" primitive="yes">false</object>
         <object array="yes" class="java.lang.String" name="options">
            <object class="java.lang.String" name="0">-nu</object>
            <object class="java.lang.String" name="1">inf</object>
            <object class="java.lang.String" name="2">-lambda</object>
            <object class="java.lang.String" name="3">auto</object>
            <object class="java.lang.String" name="4">-selection</object>
            <object class="java.lang.String" name="5">bic</object>
         </object>
      </object>
      <object class="weka.classifiers.functions.HuberLasso" name="2">
         <object class="boolean" name="debug" primitive="yes">false</object>
         <object array="yes" class="java.lang.String" name="options">
            <object class="java.lang.String" name="0">-threshold</object>
            <object class="java.lang.String" name="1">1.345</object>
            <object class="java.lang.String" name="2">-lambda</object>
            <object class="java.lang.String" name="3">auto</object>
            <object class="java.lang.String" name="4">-selection</object>
            <object class="java.lang.String" name="5">bic</object>
         </object>
      </object>
      <object class="weka.classifiers.functions.QuantileLasso" name="3">
         <object class="boolean" name="debug" primitive="yes">false</object>
         <object array="yes" class="java.lang.String" name="options">
            <object class="java.lang.String" name="0">-quantile</object>
            <object class="java.lang.String" name="1">0.5</object>
            <object class="java.lang.String" name="2">-lambda</object>
            <object class="java.lang.String" name="3">auto</object>
            <object class="java.lang.String" name="4">-selection</object>
            <object class="java.lang.String" name="5">bic</object>
         </object>
      </object>
      <object class="weka.classifiers.functions.RankLasso" name="4">
         <object class="boolean" name="debug" primitive="yes">false</object>
         <object array="yes" class="java.lang.String" name="options">
            <object class="java.lang.String" name="0">-lambda</object>
            <object class="java.lang.String" name="1">auto</object>
            <object class="java.lang.String" name="2">-selection</object>
            <object class="java.lang.String" name="3">pivotal</object>
         </object>
      </object>
      <object class="weka.classifiers.functions.ExponentialLasso" name="5">
         <object class="boolean" name="debug" primitive="yes">false</object>
         <object array="yes" class="java.lang.String" name="options">
            <object class="java.lang.String" name="0">-tau</object>
            <object class="java.lang.String" name="1">0.1</object>
            <object class="java.lang.String" name="2">-lambda</object>
            <object class="java.lang.String" name="3">auto</object>
            <object class="java.lang.String" name="4">-selection</object>
            <object class="java.lang.String" name="5">bic</object>
         </object>
      </object>
      <object class="weka.classifiers.functions.LinearRegression" name="6">
         <object class="boolean" name="debug" primitive="yes">false</object>
         <object array="yes" class="java.lang.String" name="options">
            <object class="java.lang.String" name="0">-S</object>
            <object class="java.lang.String" name="1">0</object>
            <object class="java.lang.String" name="2">-R</object>
            <object class="java.lang.String" name="3">1.0E-8</object>
            <object class="java.lang.String" name="4">-num-decimal-places</object>
            <object class="java.lang.String" name="5">4</object>
         </object>
      </object>
      <object class="weka.classifiers.functions.SMOreg" name="7">
         <object class="boolean" name="debug" primitive="yes">false</object>
         <object array="yes" class="java.lang.String" name="options">
            <object class="java.lang.String" name="0">-C</object>
            <object class="java.lang.String" name="1">1.0</object>
            <object class="java.lang.String" name="2">-N</object>
            <object class="java.lang.String" name="3">0</object>
            <object class="java.lang.String" name="4">-I</object>
            <object class="java.lang.String" name="5">weka.classifiers.functions.supportVector.RegSMOImproved -T 0.001 -V -P 1.0E-12 -L 0.001 -W 1</object>
            <object class="java.lang.String" name="6">-K</object>
            <object class="java.lang.String" name="7">weka.classifiers.functions.supportVector.PolyKernel -E 1.0 -C 250007</object>
         </object>
      </object>
      <object class="weka.classifiers.functions.HeavySplines" name="8">
         <object class="boolean" name="debug" primitive="yes">false</object>
      </object>
      <object class="weka.classifiers.trees.M5P" name="9">
         <object class="boolean" name="debug" primitive="yes">false</object>
      </object>
      <object class="weka.classifiers.trees.RandomForest" name="10">
         <object class="boolean" name="debug" primitive="yes">false</object>
      </object>
      <object class="weka.classifiers.functions.HeavyBayes" name="11">
         <object class="boolean" name="debug" primitive="yes">false</object>
      </object>
   </object>
   <object class="javax.swing.DefaultListModel" name="datasets">
      <object class="java.io.File" name="0">${WEKA_HOME}/packages/HeavyLasso/examples/gauss.arff</object>
      <object class="java.io.File" name="1">${WEKA_HOME}/packages/HeavyLasso/examples/example.arff</object>
      <object class="java.io.File" name="2">${WEKA_HOME}/packages/HeavyLasso/examples/t3.arff</object>
      <object class="java.io.File" name="3">${WEKA_HOME}/packages/HeavyLasso/examples/cauchy.arff</object>
   </object>
   <object class="int" name="runUpper" primitive="yes">10</object>
   <object class="weka.experiment.CrossValidationResultProducer" name="resultProducer">
      <object array="yes" class="java.lang.String" name="options">
         <object class="java.lang.String" name="0">-X</object>
         <object class="java.lang.String" name="1">10</object>
         <object class="java.lang.String" name="2">-O</object>
         <object class="java.lang.String" name="3">splitEvalutorOut.zip</object>
         <object class="java.lang.String" name="4">-W</object>
         <object class="java.lang.String" name="5">weka.experiment.RegressionSplitEvaluator</object>
         <object class="java.lang.String" name="6">--</object>
         <object class="java.lang.String" name="7">-W</object>
         <object class="java.lang.String" name="8">weka.classifiers.rules.ZeroR</object>
         <object class="java.lang.String" name="9">--</object>
      </object>
   </object>
   <object class="boolean" name="usePropertyIterator" primitive="yes">true</object>
   <object array="yes" class="weka.experiment.PropertyNode" name="propertyPath">
      <object array="no" class="weka.experiment.PropertyNode" name="0" primitive="no">
         <object class="weka.experiment.RegressionSplitEvaluator" name="value">
            <object array="yes" class="java.lang.String" name="options">
               <object class="java.lang.String" name="0">-W</object>
               <object class="java.lang.String" name="1">weka.classifiers.rules.ZeroR</object>
               <object class="java.lang.String" name="2">--</object>
            </object>
         </object>
         <object class="java.lang.String" name="parentClass">weka.experiment.CrossValidationResultProducer</object>
         <object class="java.lang.String" name="property">splitEvaluator</object>
      </object>
      <object array="no" class="weka.experiment.PropertyNode" name="1" primitive="no">
         <object class="weka.classifiers.rules.ZeroR" name="value">
            <object class="boolean" name="debug" primitive="yes">false</object>
            <object array="yes" class="java.lang.String" name="options"/>
         </object>
         <object class="java.lang.String" name="parentClass">weka.experiment.RegressionSplitEvaluator</object>
         <object class="java.lang.String" name="property">classifier</object>
      </object>
   </object>
   <object class="java.lang.String" name="notes">HeavyLasso and its rivals on generated data. Replace the data sets with your own. Under Analyse, compare both Mean_absolute_error and Root_mean_squared_error.</object>
   <object class="weka.experiment.InstancesResultListener" name="resultListener">
      <object array="yes" class="java.lang.String" name="options">
         <object class="java.lang.String" name="0">-O</object>
         <object class="java.lang.String" name="1">heavylasso-results.arff</object>
      </object>
      <object class="java.io.File" name="outputFile">heavylasso-results.arff</object>
   </object>
   <object class="boolean" name="advanceDataSetFirst" primitive="yes">true</object>
   <object class="int" name="runLower" primitive="yes">1</object>
   <object class="java.lang.Boolean" name="classFirst">false</object>
</object>
