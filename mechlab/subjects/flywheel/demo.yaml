assignments:
  - mechanism: pump-flywheel
    fields:
      title: Flywheel of a pump
      practice: true
      reveal: when_done
      variant_count: 9
    attempts:
      sample-student-2: [{slip: weights-left-out}]
      sample-student-4: [{slip: inertia-not-subtracted}, {}]
